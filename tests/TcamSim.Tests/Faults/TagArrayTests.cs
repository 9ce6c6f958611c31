using CsCheck;
using TcamSim.Formats;
using TcamSim.Reliability;
using TcamSim.Runs;

namespace TcamSim.Tests;

public class TagArrayTests : FileTests
{
    [Fact]
    public void The_vulnerability_factor_sums_the_intervals_that_end_in_a_read_or_a_write_back()
    {
        AccessTrace trace = Trace("R 0\nR 0\nW 0\nR 0\nR 1\nR 2\nW 3");

        TagArrayFigures figures = TagArray.Measure(trace, "sets=2", "ways=1", "line-bytes=1");

        // Blocks 0 to 3 live for 5, 2, 2 and 1. Two of block 0's intervals end in a read; it then waits dirty for 2, and block 3 for 1.
        (figures.Accesses, figures.Hits, figures.WriteThroughVulnerability, figures.WriteBackVulnerability).Should().Be((7, 3, 0.2, 0.5));
    }

    [Fact]
    public void Hits_and_pointers_are_those_of_plain_lists() => Gen.Select(Gen.Int[1, 4], Gen.ULong[0, 47].Array[200]).Check(draw =>
    {
        (int ways, ulong[] blocks) = draw;
        List<ulong>[] sets = [.. Enumerable.Range(0, 8).Select(_ => new List<ulong>())];
        int hits = 0, twinned = 0;
        foreach (ulong block in blocks)
        {
            (int set, ulong tag) = ((int)(block % 8), block / 8);
            bool hit = sets[set].Remove(tag);
            sets[set] = [tag, .. sets[set].Take(ways - 1)];
            hits += hit ? 1 : 0;
            twinned += hit && sets.Where((_, other) => Math.Abs(other - set) == 1).Any(near => near.Contains(tag)) ? 1 : 0;
        }

        TagArrayFigures figures = TagArray.Measure(new(blocks.Select(block => new MemoryAccess(block))), "sets=8", $"ways={ways}", "line-bytes=1");

        figures.Hits.Should().Be(hits);
        figures.SameTagShare.Should().BeApproximately((double)twinned / hits, 1e-5);
    }, count: 30);

    [Theory]
    [InlineData("R 0\nR 0", false, 1, SearchStatus.Ok, (int)Effects.None)]
    [InlineData("R 0\nR 2", false, 1, SearchStatus.Ok, (int)Effects.FalseHit)]
    [InlineData("W 0\nR 0", false, 1, SearchStatus.Ok, (int)Effects.FalseMiss)]
    [InlineData("W 0\nR 1", false, 1, SearchStatus.Ok, (int)Effects.WrongAddress)]
    [InlineData("R 0\nR 2\nR 2", false, 2, SearchStatus.Ok, (int)Effects.MultiHit)]
    [InlineData("R 0\nR 2", true, 1, SearchStatus.Corrected, (int)Effects.None)]
    [InlineData("W 0\nR 0", true, 1, SearchStatus.Uncorrectable, (int)Effects.None)]
    [InlineData("W 0\nR 1\nR 0", true, 2, SearchStatus.Corrected, (int)Effects.None)]
    public void A_flip_of_the_first_tag_does_what_the_paper_describes(string accesses, bool sameTag, int time, SearchStatus status, int effect)
    {
        AccessTrace trace = Trace(accesses);
        TagArrayOptions shape = new TagArrayOptions { Sets = 2, Ways = 2, LineBytes = 1 }.For(trace);

        Trial trial = new TagTrials(new(shape, sameTag), trace, TagTrials.AccessesNearEachSet(shape, trace)).Run(new(0, 0, 0, 0, 1), time);

        (trial.Status, trial.Effects).Should().Be((status, (Effects)effect));
    }

    [Fact]
    public void In_a_write_through_cache_same_tag_recovers_from_every_single_upset()
    {
        var options = new CampaignOptions { Schemes = ["none", "same-tag"], Settings = ["sets=4", "write=through"], Exhaustive = true };

        CampaignResult result = Campaign.Run(new AccessTrace(AccessTrace.Sample(300).Select(access => new MemoryAccess(access.Address % 1024, access.IsWrite))), options, Cancel);

        result.Schemes[0].Counts.FalseHits.Should().BePositive();
        result.Schemes[1].Counts.Should().BeEquivalentTo(new { Injected = 16 * 25, Silent = 0, Detected = 0 });
    }

    [Theory]
    [InlineData("R 0x1F\nw 20 4\nread,ffffffffffffffff\nW,FFFFFFFFFFFFFFFF")]
    [InlineData("0 1f\n2 400\n1 20\n0 ffffffffffffffff\n1 ffffffffffffffff")]
    [InlineData("==7== Lackey, an example\nI  0400,3\n L 001f,8\n S 0020,4\n M ffffffffffffffff,1\n==7== ")]
    public void Traces_are_read_in_each_notation(string text) =>
        Trace(text).Should().Equal(new(0x1F), new(0x20, true), new(ulong.MaxValue), new MemoryAccess(ulong.MaxValue, true));

    [Theory]
    [InlineData("R 10\nQ 10", "*:2: \"Q\" is no kind of access*")]
    [InlineData("R 10.0.0.1", "*:1: the address*not hexadecimal*")]
    [InlineData("R 10 4 more", "*:1: \"more\" is more than*")]
    [InlineData("I 10", "*there is no access.")]
    public void A_bad_trace_is_refused_with_its_line(string text, string message) =>
        FluentActions.Invoking(() => Trace(text)).Should().Throw<InputException>().WithMessage(message);

    private AccessTrace Trace(string text) => AccessFile.Read(Save(text), Options);
}
