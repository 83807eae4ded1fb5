using FsCheck;
using FsCheck.Fluent;
using Tiger.Driver;
using static Tiger.Generators.Rules;

namespace Tiger.Tests.Properties;

/// <summary>Valid Appel programs in which one expression has been replaced by an ill-typed one.</summary>
internal static class PlantedErrors
{
    private const string Opening = "/* planted */ (", Closing = ") /* end */";

    private static readonly Dictionary<Sort, string[]> Mistakes = new()
    {
        [Sort.Int] =
        [
            "1 + \"one\"", "\"a\" * 2", "-\"a\"", "1 < \"a\"", "nil = nil", "() = ()", "1 & ()", "size(7)", "ord()",
            "size(\"a\", \"b\")", "undeclared", "undeclared(1)", "if 1 then 2 else \"3\"", "if \"a\" then 1 else 2",
            "let var v: int := \"a\" in v end", "let var v := 0 in v[0] end", "let var v := 0 in v.x end",
            "let function f(): int = \"a\" in f() end", "let type r = {x: int} var v := r {x = 1} in v.y end",
            "let type a = array of int type b = array of int var v: a := b [1] of 0 in v[0] end",
        ],
        [AppelSorts.Str] = ["chr(\"a\")", "concat(\"a\", 1)", "substring(\"a\", 0)", "if 1 then \"a\" else 0"],
        [Sort.Statement] =
        [
            "print(1)", "if 1 then 2", "while 0 do 1", "while \"a\" do ()", "for i := 0 to \"a\" do ()",
            "for i := 0 to 1 do i := 2", "let var v := nil in end", "let var v := 0 in v := \"a\" end",
            "let function f() = break in end", "let function f() = 1 in end", "let type t = t in end",
            "let type a = array of int in a [1] of \"a\"; () end", "let type r = {x: int} in r {y = 1}; () end",
        ],
    };

    public static Arbitrary<Sample> Programs { get; } = Arb.From(
        from sample in Samples.Of(Dialect.Appel).Generator
        from victim in Among(sample.Program.Subterms().Index().Where(each => Mistakes.ContainsKey(each.Item.Sort)))
        from mistake in Any(Mistakes[victim.Item.Sort])
        select sample with
        {
            Program = sample.Program.Replace(victim.Index, Code.Word(victim.Item.Sort, Opening + mistake + Closing)),
        },
        sample => Samples.Shrink(sample).Where(smaller => smaller.Source.Contains(Opening)));

    public static string? IsRefusedThere(Sample sample)
    {
        var settings = sample.NewSettings();
        var outcome = new Compilation(settings).StopAfter("elaborate").Run();
        var start = sample.Source.IndexOf(Opening, StringComparison.Ordinal);
        var end = sample.Source.IndexOf(Closing, StringComparison.Ordinal);
        var errors = settings.Diagnostics.InOrder().Where(each => each.IsError).ToList();
        return errors is [{ Category: Category.Semantic, Span: var span }] && span.Start > start && span.End <= end + 1
            ? null
            : $"Wanted one semantic error, within the planted text, but got {outcome.Value.GetType().Name}:"
                + string.Concat(errors.Select(each => $"\n  line {settings.Source.LineOf(each.Span)}: {each.Message}"));
    }
}
