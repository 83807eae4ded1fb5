using OneOf;
using Tiger.Ir.Core;
using Tiger.Ir.QuadFiles;
using Tiger.Passes.Course;
using Tiger.Passes.QuadFiles;
using Tiger.Syntax;

namespace Tiger.Driver;

/// <summary>The listings that the Georgia Tech course asks for.</summary>
internal enum Report
{
    Tokens,
    TokenTypes,
    ParseTree,
    Symbols,
    Quads,
}

/// <param name="Dot">Whether the parse tree is for Graphviz.</param>
/// <param name="QuadFormat">Null for the source's own: static where it is static, and otherwise 2019.</param>
/// <param name="MustParse">Whether a list of tokens is wanted only of a program that parses.</param>
internal sealed record ReportOptions(bool Dot = false, QuadFormat? QuadFormat = null, bool MustParse = false);

/// <summary>Runs the passes that a report needs, and writes it.</summary>
internal static class Reports
{
    /// <summary>The diagnostics go to the bag in the settings.</summary>
    public static OneOf<string, Rejection, Refusal, CompilerFault> Emit(
        Report report, Settings settings, ReportOptions options)
    {
        if (settings.Dialect == Dialect.Quads && report != Report.Quads)
            return new Refusal($"a quad file has no {report.Word()} report; --stop-after=parse shows how it was read");

        Tokens? tokens = null;
        var compilation = Passes(report, new(settings with { Level = 0 }), options) with
        {
            Observer = snapshot => tokens ??= snapshot.Program as Tokens,
        };
        return compilation.Run().Match<OneOf<string, Rejection, Refusal, CompilerFault>>(
            program =>
            {
                var text = DeepStack.RunFor(settings.Source, () => Write(report, program, tokens, settings, options));
                return settings.Diagnostics.HasErrors ? new Rejection(Category.Limit) : text;
            },
            rejection => rejection,
            fault => fault);
    }

    /// <param name="tokens">Null for a quad file, whose one report needs none.</param>
    private static string Write(Report report, Il program, Tokens? tokens, Settings settings, ReportOptions options)
    {
        var names = new TokenNames(settings.Dialect);
        return report switch
        {
            Report.Tokens =>
                string.Concat(tokens!.Items[..^1].Select(token => $"{names.Pair(token, settings.Source)}\n")),
            Report.TokenTypes => $"{string.Join(' ', tokens!.Items[..^1].Select(token => names.Of(token.Kind)))}\n",
            Report.ParseTree => ParseTree.Of(program, tokens!, names).Write(options.Dot),
            Report.Symbols => SymbolListing.Of(program),
            Report.Quads => QuadReport.Of(program, options.QuadFormat, settings.Diagnostics),
        };
    }

    private static Compilation Passes(Report report, Compilation all, ReportOptions options) => report switch
    {
        Report.Tokens or Report.TokenTypes => all.StopAfter(options.MustParse ? "parse" : "lex"),
        Report.ParseTree => all.StopAfter("parse"),
        Report.Symbols => all.StopAfter("check-control"),

        // A quad file has local arrays of its own, so a course program stops short of reuse-storage.
        Report.Quads =>
            all.StopAfter(step => step.Pass is ExpandFor or CheckQuadFile || step.Pass.Output == typeof(FullCore)),
    };
}
