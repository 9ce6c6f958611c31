using System.Numerics;
using BenchmarkDotNet.Attributes;
using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Benchmarks;

/// <summary>A search of a large table, against a flat vector scan of it. TCAMSIM_TABLE names the file; without it, a million sample routes.</summary>
public class FullTable
{
    private const int KeyCount = 4096;

    private readonly SearchResult[] _results = new SearchResult[KeyCount];
    private ITcam _native = null!, _sorted = null!, _shuffled = null!;
    private KeyBatch _keys = null!;
    private Vector<ulong>[][] _rows = [];
    private int[][] _rowsOfKey = [];

    [GlobalSetup]
    public void Load()
    {
        Table table = Environment.GetEnvironmentVariable("TCAMSIM_TABLE") is { } path ? TableFile.Read(path) : Samples.Routes(1_000_000);
        TernaryWord[] words = [.. Enumerable.Range(0, table.Depth).Select(address => table[address]!)];
        SearchKey[] keys = [.. KeySource.DrawnFrom(table, KeyCount).Read().Select(key => key.Key)];
        int slices = (table.Width + 7) / 8;
        (_keys, _rowsOfKey) = (KeyBatch.From(keys), [.. keys.Select(key => Enumerable.Range(0, slices).Select(slice => (slice * 256) + Byte(key.ToString(), slice, '1')).ToArray())]);
        _rows = [.. Enumerable.Range(0, slices * 256).Select(_ => new Vector<ulong>[(words.Length / (64 * Vector<ulong>.Count)) + 1])];
        for (int address = 0; address < words.Length; address++)
        {
            string word = words[address].ToString();
            for (int slice = 0; slice < slices; slice++)
            {
                (int ones, int free) = (Byte(word, slice, '1'), Byte(word, slice, 'x'));
                for (int subset = free, left = 1 << BitOperations.PopCount((uint)free); left > 0; subset = (subset - 1) & free, left--)
                {
                    System.Runtime.InteropServices.MemoryMarshal.Cast<Vector<ulong>, ulong>(_rows[(slice * 256) + (ones | subset)].AsSpan())[address >> 6] |= 1UL << address;
                }
            }
        }

        (_native, _sorted) = (Loaded("native"), Loaded(table is RouteTable ? "hlpm" : "native"));
        new Random(1).Shuffle(words);
        _shuffled = table is RouteTable ? Loaded("hlpm") : _native;

        ITcam Loaded(string design)
        {
            ITcam tcam = Tcam.Create(design, table.Depth, table.Width);
            Table.FromWords(words).LoadInto(tcam);
            tcam.Search(keys[0]);
            return tcam;
        }

        static int Byte(string digits, int slice, char digit) => digits.Skip(8 * slice).Take(8).Aggregate(0, (bits, next) => (2 * bits) + (next == digit ? 1 : 0));
    }

    /// <summary>ANDs one row of each 8-bit slice over the whole table, as exact counts of matching rows would need.</summary>
    [Benchmark(Baseline = true, OperationsPerInvoke = KeyCount)]
    public int FlatScan()
    {
        int firstMatches = 0;
        Vector<ulong>[] lines = new Vector<ulong>[_rows[0].Length];
        foreach (int[] rows in _rowsOfKey)
        {
            _rows[rows[0]].CopyTo(lines, 0);
            foreach (int row in rows.AsSpan(1))
            {
                Vector<ulong>[] bits = _rows[row];
                for (int i = 0; i < lines.Length; i++)
                {
                    lines[i] &= bits[i];
                }
            }

            firstMatches += lines.AsSpan().IndexOfAnyExcept(Vector<ulong>.Zero);
        }

        return firstMatches;
    }

    [Benchmark(OperationsPerInvoke = KeyCount)]
    public void Native() => _native.SearchAll(_keys, _results);

    /// <summary>A table of rules runs on <c>native</c> here too.</summary>
    [Benchmark(OperationsPerInvoke = KeyCount)]
    public void Hlpm() => _sorted.SearchAll(_keys, _results);

    [Benchmark(OperationsPerInvoke = KeyCount)]
    public void HlpmInRandomOrder() => _shuffled.SearchAll(_keys, _results);
}
