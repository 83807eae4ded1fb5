using System.Text;
using Tiger.Syntax;

namespace Tiger.Tests;

internal sealed class SourceDecoderTests
{
    private const string Clean = "/* “café” */\nprint(\"5 €\\n\")\n";

    [Test]
    public void ReadsTheSameTextHoweverItWasSaved(
        [Values("utf-8", "utf-16", "utf-16BE", "windows-1252")] string name,
        [Values] bool hasMark,
        [Values("\n", "\r\n", "\r")] string lineEnd)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.Replace("\n", lineEnd))];
        Assert.That(SourceDecoder.Decode("a.tig", bytes).AsT0.Text, Is.EqualTo(Clean));
    }

    [Test]
    public void ReadsUtf32ByItsMark() => Assert.That(
        SourceDecoder.Decode("a.tig", Encoding.UTF32.GetBytes('\uFEFF' + Clean)).AsT0.Text, Is.EqualTo(Clean));

    [Test]
    public void OneLineInWindows1252LeavesTheOthersUtf8() =>
        Assert.That(SourceDecoder.Decode("a.tig", [0xE9, .. "\né"u8]).AsT0.Text, Is.EqualTo("é\né"));

    [Test]
    public void DropsTheEndMarkOfDos() =>
        Assert.That(SourceDecoder.Decode("a.tig", "0\r\n\u001A"u8).AsT0.Text, Is.EqualTo("0\n"));

    [Test]
    public void AStringHoldsUtf8WhateverTheFileDoes() =>
        Assert.That(Cli.RunWithInput([.. "print(\""u8, 0xE9, .. "\")"u8], "--run", "-").Output, Is.EqualTo("é"));

    [Test]
    public void LeavesAStrayControlCharacterToTheLexer() =>
        Assert.That(SourceDecoder.Decode("a.tig", "1 \0 + 2"u8).AsT0.Text, Is.EqualTo("1 \0 + 2"));

    [TestCase("", "a.tig is empty")]
    [TestCase("EFBBBF0D0A", "a.tig is empty")]
    [TestCase("7F454C46020101000000000000000000", "a.tig is a binary file, not the text of a program")]
    [TestCase("89504E470D0A1A0A0000000D49484452", "a.tig is a binary file, not the text of a program")]
    public void RefusesWhatIsNoText(string hex, string message) =>
        Assert.That(SourceDecoder.Decode("a.tig", Convert.FromHexString(hex)).AsT1.Message, Is.EqualTo(message));

    [Test]
    public void RefusesAFilePastTheLimit() => Assert.That(
        SourceDecoder.Decode("a.tig", new byte[Limits.SourceBytes + 1]).AsT1.Message,
        Is.EqualTo("a.tig is larger than the limit of 16 MB"));
}
