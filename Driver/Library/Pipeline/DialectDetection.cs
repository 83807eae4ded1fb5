using Tiger.Ir.Course;
using Tiger.Passes.Course;
using Tiger.Syntax;
using Tiger.Syntax.QuadFiles;

namespace Tiger.Driver;

/// <summary>Finds the dialect of a file for which none is named.</summary>
/// <remarks>The tokens settle most files. The rest are tried in the dialects, with messages unseen.</remarks>
internal static class DialectDetection
{
    private static readonly Dialect[] Tigers = [Dialect.GtString, Dialect.GtFloat, Dialect.GtFixed, Dialect.Appel];

    /// <summary>The settings, with the source's dialect. Their bag gets a warning if the choice is doubtful.</summary>
    public static Settings Detect(Settings settings) =>
        settings with { Dialect = Choose(settings.Source, settings.Diagnostics, settings.TokenCache) };

    private static Dialect Choose(SourceFile source, DiagnosticBag diagnostics, TokenCache cache)
    {
        if (source.Name.EndsWith(".ir", StringComparison.OrdinalIgnoreCase) || FileReader.Recognises(source.Text))
            return Dialect.Quads;
        var clues = DialectClues.Find(source, cache);
        if (clues.StartsProgram)
            return Dialect.GtStatic;
        if (clues.Guess is null && !clues.HasCourseKeywords)
            return AppelOrEpita(source, clues);
        if (clues.StartsMainLet)
            return Dialect.GtFloat;

        var chosen = Trial.Of(source, Tigers.First(dialect => PassTable.RulesOf(dialect) == clues.Guess), "parse");
        if (!chosen.Passes && !chosen.IsPastLimit)
            chosen = Furthest(source, chosen, clues);
        if (chosen.Passes)
        {
            if (chosen.Dialect is Dialect.Appel or Dialect.Epita)
                return AppelOrEpita(source, clues);
            return clues.StartsWithLet ? SettleAmbiguity(source, chosen.Dialect, diagnostics) : chosen.Dialect;
        }
        var isExpected = chosen.Dialect is Dialect.Appel or Dialect.Epita && clues.IsPlainlyAppel;
        if (!chosen.IsPastLimit && !isExpected)
            diagnostics.Add(ReadAs(chosen.Dialect, clues.FirstToken));
        return chosen.Dialect;
    }

    /// <summary>Valid Appel stays Appel's, and so does what only breaks one of Appel's rules.</summary>
    private static Dialect AppelOrEpita(SourceFile source, DialectClues clues) =>
        EpitaClues.AreIn(clues.Tokens) && !Trial.Of(source, Dialect.Appel, "check-control").Passes
            ? Dialect.Epita
            : Dialect.Appel;

    private static Trial Furthest(SourceFile source, Trial first, DialectClues clues) => Tigers
        .Select(dialect => dialect == Dialect.Appel ? AppelOrEpita(source, clues) : dialect)
        .Where(dialect => dialect != first.Dialect)
        .Select(dialect => Trial.Of(source, dialect, "parse"))
        .Prepend(first)
        .Where(trial => trial.Passes || PassTable.RulesOf(trial.Dialect) is not null || !clues.IsPlainlyCourse)
        .Aggregate((best, next) => next.GetsFurtherThan(best) ? next : best);

    /// <summary>
    /// A program with only integers and one <c>let</c> may be both <c>gt-string</c> and <c>gt-float</c>.
    /// </summary>
    private static Dialect SettleAmbiguity(SourceFile source, Dialect chosen, DiagnosticBag diagnostics)
    {
        var other = Trial.Of(source, chosen == Dialect.GtString ? Dialect.GtFloat : Dialect.GtString, "check-control");
        if (other.Program is not CourseTyped typed)
            return chosen;
        if (!Trial.Of(source, chosen, "check-control").Passes)
            return other.Dialect;
        if (FirstDifference(typed.Program) is var (span, difference))
        {
            var message = $"this file is read as {chosen.Word()}, but is also valid {other.Dialect.Word()}, "
                + "which runs it differently";
            diagnostics.Add(new(Category.Warning, span, message)
            {
                Label = difference,
                Help = "say which you mean with `--dialect=gt-string` or `--dialect=gt-float`",
            });
        }
        return chosen;
    }

    private static (Span, string)? FirstDifference(Scope program)
    {
        var usage = new VariableUsage(program);
        (Span, string)? first = null;
        program.ForEachNode((node, _) => first ??= node switch
        {
            ForLoop loop => (loop.High.Span, "gt-string stops before this bound, and gt-float includes it"),
            FunctionDeclaration f when f.Parameters.FirstOrDefault(each => usage.NeedsCopy(f, each)) is { } array =>
                (array.Span, "gt-string shares this array with the caller, and gt-float copies it"),
            _ => null,
        });
        return first;
    }

    private static Diagnostic ReadAs(Dialect dialect, Span start) =>
        new(Category.Warning, start, $"this file is read as {dialect.Word()}, the dialect in which it parses furthest")
        {
            Help = "if it is meant for another, name that with `--dialect`",
        };

    /// <summary>How far one dialect gets with a file.</summary>
    private sealed record Trial(Dialect Dialect, Il? Program, ImmutableArray<Diagnostic> Errors)
    {
        public bool Passes => Program is not null;

        public bool IsPastLimit => Errors.Any(error => error.Category == Category.Limit);

        public static Trial Of(SourceFile source, Dialect dialect, string lastPass)
        {
            var settings = new Settings(source, new DiagnosticBag(), dialect, Level: 0);
            var program = new Compilation(settings).StopAfter(lastPass).RunOrNull();
            return new(
                dialect,
                program,
                [.. settings.Diagnostics.InOrder().Where(each => each.IsError).OrderBy(each => each.Span.Start)]);
        }

        /// <summary>An error that both have, such as a stray character, does not decide.</summary>
        public bool GetsFurtherThan(Trial other) =>
            Places.Zip(other.Places, (own, others) => own - others).FirstOrDefault(lead => lead != 0) > 0;

        private IEnumerable<int> Places => Errors.Select(error => error.Span.Start).Append(int.MaxValue);
    }
}
