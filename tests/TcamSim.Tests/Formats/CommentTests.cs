using TcamSim.Formats;
using TcamSim.Networking;
using TcamSim.Runs;

namespace TcamSim.Tests;

/// <summary>What looks like a comment and is a header or a word, and what looks like a cell and is a comment.</summary>
public class CommentTests : FileTests
{
    private const string Rules = "@10.0.0.0/8 0.0.0.0/0 0 : 65535 80 : 80 0x06/0xFF\n@0.0.0.0/0 0.0.0.0/0 0 : 65535 0 : 65535 0x00/0x00";

    [Theory]
    [InlineData("# dst src dport sport proto\n1.1.1.1 10.0.0.1 80 5 6")]
    [InlineData("# Trace\n//dst,src,dport,sport,proto\n# of Monday\n1.1.1.1,10.0.0.1,80,5,6")]
    [InlineData("% Columns: dst src dport sport proto\n1.1.1.1 10.0.0.1 80 5 6 77")]
    [InlineData("#separator \\x09\n#fields\tts\tid.orig_h\tid.orig_p\tid.resp_h\tid.resp_p\tproto\n#types\ttime\taddr\tport\taddr\tport\tenum\n1.5\t10.0.0.1\t5\t1.1.1.1\t80\ttcp\n#close")]
    [InlineData("# dst,src,dport,sport,proto\nsrc,dst,sport,dport,proto\n10.0.0.1,1.1.1.1,5,80,6")]
    [InlineData("# packets to one destination only\n10.0.0.1 1.1.1.1 5 80 6")]
    public void Keys_follow_a_header_behind_a_comment_mark(string keys)
    {
        Answers(ReadTable(Rules), keys).Should().Equal("0");
        Warnings.Should().BeEmpty();
    }

    [Theory]
    [InlineData("# src ip  dst ip  src port  dst port  proto\n10.0.0.1 1.1.1.1 5 80 6")]
    [InlineData("# from,to,p,q,kind\n10.0.0.1,1.1.1.1,5,80,6")]
    public void The_order_of_columns_is_stated_under_a_comment_that_is_not_understood(string keys)
    {
        Answers(ReadTable(Rules), keys).Should().Equal("0");
        Warnings.Should().ContainMatch("*order: source, destination*");
    }

    [Theory]
    [InlineData("# src dst\n10.0.0.1 1.1.1.1")]
    [InlineData("#time,dst\n10,1.1.1.1")]
    public void Routes_are_searched_for_the_destination_that_a_comment_names(string keys) => Answers(ReadTable("10.0.0.0/8 a\n1.0.0.0/8 b"), keys).Should().Equal("b");

    [Theory]
    [InlineData("# care,value\n1100,1010")]
    [InlineData("// value,ignore\n1010,0011")]
    [InlineData("word\n----\n10xx")]
    [InlineData("--------\n-- note\n10xx\n--")]
    public void A_word_is_read_as_its_comments_mean_it(string text) => WordsOf(ReadTable(text)).Should().Equal("10xx");

    [Theory]
    [InlineData("# next hop,prefix\n192.0.2.1,10.0.0.0/8", "192.0.2.1")]
    [InlineData("prefix,via # of Monday, 9:00\n10.0.0.0/8,a # the 19\" rack, upstairs", "a")]
    [InlineData("prefix;via\n10.0.0.0/8;\"a # b\" // c", "a # b")]
    [InlineData("prefix\tvia\tnote\n10.0.0.0/8\ta #uplink", "a")]
    [InlineData("prefix,via\n10.0.0.0/8, # none", "")]
    [InlineData("prefix,via\n10.0.0.0/8,port #1", "port #1")]
    [InlineData("prefix,rack,via\n10.0.0.0/8,rack # 4,a # b", "a")]
    public void A_comment_is_no_part_of_a_cell(string text, string nextHop) => RouteTests.RoutesOf(ReadTable(text)).Should().Equal($"10.0.0.0/8 {nextHop}");

    [Fact]
    public void A_table_map_may_have_comments_too() => WordsOf(ReadTable("PMAs,SQ-1,SQ-0\n0,1,x # first")).Should().Equal("1x");

    [Fact]
    public void Routes_that_were_written_keep_what_looks_like_a_comment()
    {
        var text = new StringWriter();
        RouteCsv.Write(new RouteTable([new(default, "a # b")]), text);
        RouteTests.RoutesOf(ReadTable(text.ToString())).Should().Equal("0.0.0.0/0 a # b");
    }

    [Theory]
    [InlineData("1100\n----", 2)]
    [InlineData("---- // any\n1100", 1)]
    [InlineData("Title\n1100 0011 0000\n---- ---- ----", 3)]
    [InlineData("@0 1100\n--xx", 2)]
    [InlineData("a5f3\n--f3", 2)]
    [InlineData("value,care\n10,11\n--,--", 3)]
    public void A_word_of_dashes_is_refused(string text, long line) =>
        FluentActions.Invoking(() => ReadTable(text)).Should().Throw<InputException>().WithMessage("*don't care as x.").Which.Line.Should().Be(line);

    [Fact]
    public void A_key_of_dashes_is_refused() =>
        FluentActions.Invoking(() => Answers(ReadTable("10xx"), "1000\n----")).Should().Throw<InputException>().WithMessage("*keys:2: *don't care as x.");
}
