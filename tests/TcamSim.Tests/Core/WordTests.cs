using CsCheck;

namespace TcamSim.Tests;

public class WordTests
{
    private static readonly Gen<string> Texts = Gen.String[Gen.Char["01x"], 1, 200];

    [Fact]
    public void Text_is_most_significant_digit_first_with_any_mark_for_dont_care()
    {
        Word("10_xX *?").ToString().Should().Be("10xxxx");
        Word("10x1").Should().Be(TernaryWord.FromBits(0b1011, care: 0b1101, 4), "a value bit under a don't care means nothing");
        Key("1_0000_0010").Should().Be(SearchKey.FromBits(0x102, 9)).And.Be(SearchKey.FromBytes([1, 2], 9));
        TernaryWord.FromBytes([1, 2], [1, 0x0F], 9).ToString().Should().Be("1xxxx0010");
    }

    [Fact]
    public void Text_round_trips() => Texts.Check(text =>
    {
        Word(text).ToString().Should().Be(text);
        Key(text).ToString().Should().Be(text);
        Key(text).IsMasked.Should().Be(text.Contains('x'));
        Word(text).CareCount.Should().Be(text.Length - text.Count('x'));
        Word(text).IsPrefix.Should().Be(!text.TrimEnd('x').Contains('x'));
    });

    [Fact]
    public void Any_field_reads_as_its_digits() => Gen.Select(Texts, Gen.Int[0, 999], Gen.Int[0, 999]).Check(draw =>
    {
        (string text, int start) = (draw.Item1, draw.Item2 % draw.Item1.Length);
        string field = text.Substring(start, 1 + (draw.Item3 % Math.Min(64, text.Length - start)));
        Word(text).GetValue(start, field.Length).Should().Be(Convert.ToUInt64(field.Replace('x', '0'), 2));
        Word(text).GetCare(start, field.Length).Should().Be(Convert.ToUInt64(field.Replace('0', '1').Replace('x', '0'), 2));
    });

    [Fact]
    public void Bytes_of_any_width_read_as_their_digits() => Gen.String[Gen.Char["01"], 1, 200].Check(text =>
    {
        byte[] bytes = [.. text.PadLeft((text.Length + 7) / 8 * 8, '0').Chunk(8).Select(digits => Convert.ToByte(new string(digits), 2))];
        SearchKey.FromBytes(bytes, text.Length).ToString().Should().Be(text);
    });

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(0, 0)]
    [InlineData(0, 65)]
    [InlineData(68, 3)]
    public void A_field_outside_the_word_or_wider_than_a_number_is_refused(int start, int count) =>
        FluentActions.Invoking(() => Word(new('1', 70)).GetValue(start, count)).Should().Throw<ArgumentOutOfRangeException>();

    [Theory]
    [InlineData("10z1", "*\"z\" at character 3*")]
    [InlineData(" _ ", "*at least one digit*")]
    public void Bad_text_is_refused_with_the_place(string text, string message)
    {
        FluentActions.Invoking(() => Word(text)).Should().Throw<FormatException>().WithMessage(message);
        SearchKey.TryParse(text, out _).Should().BeFalse();
        TernaryWord.TryParse(text, out _).Should().BeFalse();
    }

    [Fact]
    public void A_word_has_at_most_4096_digits()
    {
        Word(new('1', 4096)).Width.Should().Be(4096);
        TernaryWord.TryParse(new string('1', 4097), out _).Should().BeFalse();
    }

    [Fact]
    public void A_number_that_does_not_fit_is_refused_rather_than_cut()
    {
        FluentActions.Invoking(() => SearchKey.FromBits(16, 4)).Should().Throw<ArgumentException>();
        FluentActions.Invoking(() => SearchKey.FromBits(0, 0)).Should().Throw<ArgumentOutOfRangeException>();
        FluentActions.Invoking(() => SearchKey.FromBits(0, 65)).Should().Throw<ArgumentOutOfRangeException>();
        FluentActions.Invoking(() => SearchKey.FromBytes([2, 0], 9)).Should().Throw<ArgumentException>();
    }

    [Fact]
    public void A_batch_gives_its_keys_back_and_has_one_width()
    {
        KeyBatch.From([Key("10"), Key("x1")]).Should().Equal(Key("10"), Key("x1"));
        FluentActions.Invoking(() => KeyBatch.From([Key("10"), Key("1")])).Should().Throw<ArgumentException>().WithMessage("Key 1 has 1 bit,*");
    }

    [Fact]
    public void A_result_holds_the_highest_address_beside_its_flags()
    {
        var result = new SearchResult((1 << 24) - 1, isLast: false, SearchStatus.Uncorrectable);
        new TcamOutputs(true, true, result).Result.Should().BeEquivalentTo(new { Address = (1 << 24) - 1, IsLast = false, Status = SearchStatus.Uncorrectable });
        (default(SearchResult).Hit, default(SearchResult).Address, default(SearchResult).IsLast).Should().Be((false, -1, true));
    }
}
