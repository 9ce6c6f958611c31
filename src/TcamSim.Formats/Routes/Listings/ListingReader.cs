using System.Text.RegularExpressions;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Formats.Listings;

/// <summary>Reads any <see cref="Listing"/>. A line that its description does not have, and that could be a route, is refused.</summary>
internal sealed class ListingReader
{
    private const int MostLinesOfRow = 3;

    private readonly InputFile _input;
    private readonly Listing _listing;
    private readonly ListingText _text;
    private readonly ListedRoutes _routes;
    private readonly Regex _sign;
    private readonly LinePattern[] _headings;
    private readonly RowMatcher _rows;
    private readonly LineParts _parts = new();
    private (string Text, long Line, int Indent, int Count)? _unfinished;
    private int _prefixIndent = int.MaxValue;
    private bool _hasBegun, _isShut;

    private ListingReader(InputFile input, Listing listing)
    {
        var collector = new RouteCollector(input, isRouterOutput: true);
        _input = input;
        _listing = listing;
        _text = new(input, collector, listing.Title) { HasHashes = listing.HasHashes };
        _routes = new(input, listing, collector);
        _sign = Listing.Compile($"^({listing.Header ?? listing.Sign})");
        _headings = [.. listing.Headings.Select(pattern => new LinePattern(pattern))];
        _rows = new(listing);
    }

    public static Table Read(InputFile input, Listing listing) => new ListingReader(input, listing).ReadAll();

    private RouteTable ReadAll()
    {
        while (_text.Next(out ReadOnlySpan<char> line))
        {
            if (_unfinished is null)
            {
                ReadLine(line.ToString());
            }
            else
            {
                Continue(line);
            }
        }

        return _unfinished is var (text, number, _, _) ? throw _text.Refusal(text, number) : _routes.ToTable();
    }

    private void ReadLine(string line)
    {
        bool isSign = (!_hasBegun || _listing.Header is not null) && _sign.IsMatch(line);
        _hasBegun |= isSign;
        if (isSign && _listing.Advice is { } advice)
        {
            throw new FormatException($"the file looks like {_listing.Title}, which is not read. {advice}");
        }

        if (_parts.Take(line, LinePattern.FirstMatch(_headings, line)))
        {
            _isShut = _parts.Has(Part.Shut);
            _routes.FinishPrefix();
            _text.Tables.NoteSection(_parts[Part.Alias]);
            _routes.EnterSection(_parts);
        }
        else if (_isShut)
        {
            _isShut = !_text.TakePrompt() && !_text.Tables.TakeSystem(line);
            _input.Tally("lines of sections that forward no IP packets, which are left out");
        }
        else if (isSign && _listing.Header is not null)
        {
            _rows.FollowHeader(line);
        }
        else if (!TakeRow(line, _input.Line, _text.Indent))
        {
            ReadOther(line);
        }
    }

    private void ReadOther(string line)
    {
        if (ListingText.HoldsPrefix(line) && !_text.IsPrompt)
        {
            _unfinished = (line, _input.Line, _text.Indent, 1);
            return;
        }

        _routes.FinishPath();
        if (_text.TakePrompt() || _text.Tables.TakeHeading(line))
        {
            _routes.FinishPrefix();
        }
        else
        {
            _text.PassOver(line, isAmongRoutes: _hasBegun);
        }
    }

    /// <summary>A row that is too long goes on, further to the right, on the next line.</summary>
    private void Continue(ReadOnlySpan<char> line)
    {
        (string text, long number, int indent, int count) = _unfinished!.Value;
        if (count == MostLinesOfRow || _text.Indent <= indent || (ListingText.HoldsPrefix(text) && ListingText.HoldsPrefix(line)))
        {
            throw _text.Refusal(text, number);
        }

        string joined = $"{text} {line}";
        _unfinished = null;
        if (!TakeRow(joined, number, indent))
        {
            _unfinished = (joined, number, indent, count + 1);
        }
    }

    private bool TakeRow(string line, long number, int indent)
    {
        // Patterns see how far a line is to the right of its prefix's line.
        string placed = indent > _prefixIndent ? line.PadLeft(line.Length + indent - _prefixIndent) : line;
        if (!_rows.Matches(placed, _parts))
        {
            return false;
        }

        if (_parts[Part.Wrap] is { } start)
        {
            _unfinished = (start, number, indent, 1);
        }
        else if (_parts.Has(Part.Start))
        {
            _text.Tables.NoteStart();
        }
        else
        {
            if (_parts.Has(Part.Prefix))
            {
                _text.Tables.NoteRoute();
                _prefixIndent = indent;
                _hasBegun = true;
            }

            _text.NoteAnswer(_parts[Part.Hop] ?? _parts[Part.Dev]);
            _routes.Add(_parts, number);
        }

        return true;
    }
}
