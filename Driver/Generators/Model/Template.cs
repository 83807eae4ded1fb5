using System.Runtime.CompilerServices;
using System.Text;
using FsCheck;
using FsCheck.Fluent;

namespace Tiger.Generators;

/// <summary>
/// Lets a rule be written as the text that it makes, with generators in the holes: <c>$"size({Text(scope)})"</c>.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Template(int literalLength, int formattedCount)
{
    private readonly List<string> texts = [""];
    private readonly List<Gen<Code>> holes = new(formattedCount);

    public void AppendLiteral(string text) => texts[^1] += text;

    public void AppendFormatted(string text) => AppendLiteral(text);

    public void AppendFormatted(int number) => AppendLiteral($"{number}");

    public void AppendFormatted(Entity symbol) => AppendFormatted(Gen.Constant(symbol.Mention(Sort.Syntax)));

    public void AppendFormatted(Gen<string> text) => AppendFormatted(text.Select(each => Code.Word(Sort.Syntax, each)));

    public void AppendFormatted(Gen<Code> hole)
    {
        holes.Add(hole);
        texts.Add("");
    }

    public Gen<Code> As(Sort sort, Tightness tightness) =>
        Rules.All(holes).Select(parts => new Code(sort, Write, parts) { Tightness = tightness });

    /// <summary>The later lines of a part are indented as far as the line on which it starts.</summary>
    private string Write(ImmutableArray<Code> parts)
    {
        var written = new StringBuilder(texts[0], literalLength);
        var margin = MarginAfter(texts[0], "");
        for (var i = 0; i < parts.Length; i++)
        {
            written.Append(parts[i].ToString().Replace("\n", "\n" + margin)).Append(texts[i + 1]);
            margin = MarginAfter(texts[i + 1], margin);
        }
        return written.ToString();
    }

    private static string MarginAfter(string text, string margin) => text.LastIndexOf('\n') is >= 0 and var end
        ? string.Concat(text.Skip(end + 1).TakeWhile(character => character == ' '))
        : margin;
}
