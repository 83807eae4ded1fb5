using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>Gives each name of one name space a distinct one of letters, digits and <c>_</c>.</summary>
/// <param name="outer">Names that must not be hidden.</param>
internal sealed class PlainNames(HashSet<string> reserved, PlainNames? outer = null)
{
    private readonly UniqueNames unique = new(reserved, outer?.unique);
    private readonly Dictionary<string, string> given = [];

    public Word New(string wanted) => new(unique.Take(wanted), Span.None);

    public Word Of(Word name)
    {
        var plain = (char.IsAsciiDigit(name.Text[0]) ? "_" : "") + name.Text.Replace('.', '_').Replace('$', '_');
        return name with { Text = given.GetValueOrDefault(name.Text) ?? (given[name.Text] = unique.Take(plain)) };
    }
}
