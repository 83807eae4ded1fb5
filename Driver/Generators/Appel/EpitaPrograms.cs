using System.Globalization;
using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

/// <summary>Generates programs in EPITA's Tiger: Appel's programs, most of them with objects, respelt.</summary>
/// <remarks>A program is respelt each time that it is written, so whatever it shrinks to is EPITA's too.</remarks>
internal static partial class EpitaPrograms
{
    /// <summary>What Appel's <c>substring</c> does, so that most programs get past it.</summary>
    private const string Slice = """
        function slice(s: string, first: int, n: int): string =
          if first < 0 | n < 0 | n > size(s) - first then "" else substring(s, first, n)
        """;

    public static Gen<Code> Program(Recipe recipe) =>
        from body in Pick(
            (1, () => AppelPrograms.Program(recipe)),
            (When(recipe.Has(Features.Objects), 4), () => AppelPrograms.WithObjects(recipe)))
        from hasMain in Chance(40)
        from guardsSubstring in Chance(recipe.Has(Features.Rulings) ? 90 : 0)
        let s = Site.Of(recipe, Number(4), isReckless: false)
        let items = Enumerable.Repeat(Extra(s), s.If(Features.StringComparison, s.Scale / 2))
        from extras in ListOf(Sort.Syntax, each => string.Concat(each.Select(item => $";\n{item}")), items)
        select new Code(Sort.Syntax, parts => Write(parts[0], parts[1], hasMain, guardsSubstring), [body, extras]);

    /// <summary>Whether it has a primitive that the library lacks, which <c>--textbook</c> leaves undefined.</summary>
    public static bool NeedsAssembly(Code program) =>
        $"{program}".Contains("primitive absent", StringComparison.Ordinal);

    /// <summary>A use of what only EPITA's Tiger has, apart from objects.</summary>
    private static Gen<Code> Extra(Site s)
    {
        var text = Either(
            Word(AppelSorts.Str, Extremes.StringsFor(s)),
            Word(AppelSorts.Str, s.Has(Features.Input) ? "getchar()" : "\"ab\""));
        var unit = Word(Sort.Syntax, "()", "print(\"unit\")", "let var unit := () in unit := unit; unit end");
        return Pick(
            (20, () => Do($"printi({Any("streq", "strcmp")}({text}, {text}))")),
            (9, () => Do($"printi({unit} {Any("=", "<>")} {unit})")),
            (s.If(Features.Rulings, 9), () => Do($"let primitive size(s: string): int in printi(size({text})) end")),
            (s.If(Features.Rulings, 1), () =>
                Do($"let primitive absent(s: string) in if getchar() = \"1\" then absent({text}) end")),
            (s.If(Features.Rulings, 1), () => Do($"print_err(\"two\nlines\")")));
    }

    private static string Write(Code body, Code extras, bool hasMain, bool guardsSubstring)
    {
        // A program that ends with its objects' `let` has their classes at the outermost level.
        var legal = body.Rewrite(Legalise);
        var text = AppelSpelling().Replace(
            extras.Parts.IsEmpty ? $"{legal}" : $"let var extras := (0{extras}; 0) in{Indented([legal])}\nend",
            found => Respell(found.Value, guardsSubstring));
        var helpers = text.Contains("slice(", StringComparison.Ordinal) ? $"{Slice}\n" : "";
        return hasMain ? $"{helpers}function _main() = ({text}; ())"
            : helpers == "" ? text
            : $"let {helpers}in {text} end";
    }

    private static string Respell(string appel, bool guardsSubstring) => appel switch
    {
        "printi(" => "print_int(",
        "substring(" => guardsSubstring ? "slice(" : appel,
        "-2147483648" => "(-2147483647 - 1)",
        "\\\\" => appel,
        _ => $"\\x{int.Parse(appel[1..], CultureInfo.InvariantCulture):x2}",
    };

    /// <summary>Two branches may not both be a bare <c>nil</c>, and no <c>break</c> may leave a declaration.</summary>
    private static Code Legalise(Code term)
    {
        if (term is { Parts.IsEmpty: true } && term.Sort != Sort.Syntax && $"{term}" == "nil")
            return Code.Word(term.Sort, $"let var none: {term.Sort.Name} := nil in none end");
        if (term.Sort != Sort.Declaration)
            return term;
        var loopsWithin = term.Subterms().SelectMany(each => each.Binds).ToHashSet();
        return term.Rewrite(each => each is { Uses: { Name: "" } loop } && !loopsWithin.Contains(loop)
            ? Code.Word(each.Sort, "()")
            : each);
    }

    [GeneratedRegex(@"printi\(|substring\(|-2147483648|\\\\|\\\d{3}")]
    private static partial Regex AppelSpelling();
}
