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

    public static Gen<Code> Program { get; } =
        from body in Pick((1, () => AppelPrograms.Program), (4, () => AppelPrograms.WithObjects))
        from hasMain in Chance(40)
        from guardsSubstring in Chance(90)
        from extras in ListOf(Sort.Syntax, items => string.Concat(items.Select(each => $";\n{each}")), Extra(), Extra())
        select new Code(Sort.Syntax, parts => Write(parts[0], parts[1], hasMain, guardsSubstring), [body, extras]);

    /// <summary>A use of what only EPITA's Tiger has, apart from objects.</summary>
    private static Gen<Code> Extra()
    {
        var text = Either(Word(AppelSorts.Str, Extremes.Strings), Word(AppelSorts.Str, "getchar()"));
        var unit = Word(Sort.Syntax, "()", "print(\"unit\")", "let var unit := () in unit := unit; unit end");
        return Pick(
            (20, () => Do($"printi({Any("streq", "strcmp")}({text}, {text}))")),
            (9, () => Do($"printi({unit} {Any("=", "<>")} {unit})")),
            (9, () => Do($"let primitive size(s: string): int in printi(size({text})) end")),
            (1, () => Do($"let primitive absent(s: string) in if getchar() = \"1\" then absent({text}) end")),
            (1, () => Do($"print_err(\"two\nlines\")")));
    }

    private static string Write(Code body, Code extras, bool hasMain, bool guardsSubstring)
    {
        // A program that ends with its objects' `let` has their classes at the outermost level.
        var text = AppelSpelling().Replace(
            $"let var extras := (0{extras}; 0) in\n{body.Rewrite(Legalise)}\nend",
            found => Respell(found.Value, guardsSubstring));
        var helpers = text.Contains("slice(", StringComparison.Ordinal) ? $"{Slice}\n" : "";
        return hasMain ? $"{helpers}function _main() = ({text}; ())" : $"let {helpers}in {text} end";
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
