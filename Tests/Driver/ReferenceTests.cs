using System.Text.RegularExpressions;
using Tiger.Driver;

namespace Tiger.Tests;

/// <summary>Makes the parts of the docs that come from the tables, and fails when they are stale.</summary>
[Category("Snapshot")]
internal sealed partial class ReferenceTests
{
    private static readonly Dialect[] CourseDialects =
        [Dialect.GtStatic, Dialect.GtFloat, Dialect.GtFixed, Dialect.GtString];
    private static readonly ImmutableArray<Step> Usual = PassTable.For(PassCatalogue.Blank);
    private static readonly ImmutableArray<Step> Epita =
        PassTable.For(PassCatalogue.Blank with { Dialect = Dialect.Epita });
    private static readonly ImmutableArray<Step> Textbook =
        PassTable.For(PassCatalogue.Blank with { Dialect = Dialect.Epita, Textbook = true });

    [Test]
    public void TheReferenceOfPassesIsCurrent() => Repository.AssertSnapshot("docs/passes.md", $"""
        # Passes and languages

        `make regenerate` makes this page from the pass table, and a test fails when it is stale.

        The names are those of Appel's Tiger at `-O2`; `tiger --list-passes` gives them for other options. A pass with
        a level is an optimisation, which runs from that level up and can be left out with `--skip-pass`.
        [fixtures/golden](../fixtures/golden) shows one program after each pass.

        ## The front end of Appel's Tiger

        {Passes(FrontEnd(Dialect.Appel))}

        ## The front end of EPITA's Tiger

        {Passes(FrontEnd(Dialect.Epita))}

        With `--prelude`, both have `add-prelude` after `parse`.

        ## The front end of the course's dialects

        Only `gt-static` has `check-declarations` and `call-main`.

        {Passes(CourseDialects.SelectMany(dialect => FrontEnd(dialect)).DistinctBy(step => step.Name))}

        ## The front end of quad files

        It joins the others at the language `Quads`.

        {Passes(FrontEnd(Dialect.Quads))}

        ## From the core language to assembly

        {Passes(Usual.Skip(FrontEnd(Dialect.Appel).Length))}

        ## Only with another `--allocator`

        {Passes(AllSteps().Where(IsOfAnotherAllocator).DistinctBy(step => step.Name))}

        ## Only with `--textbook`

        It also leaves out {LeftOutByTextbook()}. See [textbook.md](textbook.md).

        {Passes(Textbook.ExceptBy(Epita.Select(step => step.Pass.GetType()), step => step.Pass.GetType()))}

        ## Why in this order

        A test holds the table to these constraints, which are in `PassOrder.cs`. Any order would give a right program.

        | this | comes before | because |
        |---|---|---|
        {string.Join('\n', PassOrder.Constraints.Select(Constraint))}

        ## Other names

        These stand for a pass in `--stop-after` and `--skip-pass`, and take `.2` as its own name does.

        | name | pass |
        |---|---|
        {string.Join('\n', PassNames.Aliases.GroupBy(row => row.Pass, row => row.Alias).Select(OtherNames))}

        ## Languages

        `--verify-each` holds each pass to the invariant of its output language. A language that runs has an
        interpreter, for `--run --stop-after`.

        | language | runs | invariant |
        |---|---|---|
        {string.Join('\n', AllSteps().DistinctBy(step => step.Pass.Output).Select(Language))}

        """.ReplaceLineEndings("\n"));

    [Test]
    public void TheTableOfOptionsIsCurrent()
    {
        var rows = OptionTable.Rows.Select(
            row => $"| `{row.Synopsis}` | {Option().Replace(row.Description, "`$0`")} |\n");
        var page = File.ReadAllText(Repository.PathOf("docs/command.md"));
        Assert.That(page, Does.Match(TableOfOptions()));
        Repository.AssertSnapshot("docs/command.md", TableOfOptions().Replace(page, _ => string.Concat(rows)));
    }

    [Test]
    public void EveryLanguageHasAnInvariant() =>
        Assert.That(
            AllSteps().Select(step => step.Pass.Output).Where(type => PassCatalogue.InvariantOf(type) == ""), Is.Empty);

    private static IEnumerable<Step> AllSteps() =>
    [
        .. Enum.GetValues<Dialect>().SelectMany(dialect => FrontEnd(dialect).SkipLast(1)),
        .. Usual,
        .. PassCatalogue.Steps(),
    ];

    private static bool IsOfAnotherAllocator(Step step) =>
        step.Pass.Output.Assembly == Usual[^1].Pass.Output.Assembly
        && Usual.Concat(Textbook).All(each => each.Name != step.Name);

    private static string LeftOutByTextbook() => string.Join(", ", Epita.Select(step => step.Pass.Name)
        .Except(Textbook.Select(step => step.Pass.Name)).Select(name => $"`{name}`"));

    private static ImmutableArray<Step> FrontEnd(Dialect dialect) =>
        new Compilation(PassCatalogue.Blank with { Dialect = dialect }).FrontEnd().Steps;

    private static string Passes(IEnumerable<Step> steps) => string.Join('\n', steps
        .Select(step => $"| `{step.Name}` | {step.Pass.Input.Name} | {step.Pass.Output.Name} "
            + $"| {(step.IsOptional ? $"`-O{step.Pass.Level}` " : "")}| {Cell(step.Pass.Purpose)} |")
        .Prepend("| pass | from | to | level | purpose |\n|---|---|---|---|---|"));

    private static string Language(Step step) =>
        $"| {step.Pass.Output.Name} | {(step.CanRun ? "yes" : "no")} "
        + $"| {Cell(PassCatalogue.InvariantOf(step.Pass.Output))} |";

    private static string OtherNames(IGrouping<string, string> aliases) =>
        $"| {string.Join(", ", aliases.Select(alias => $"`{alias}`"))} | `{aliases.Key}` |";

    private static string Constraint(OrderConstraint each) => $"| `{each.Before}` | `{each.After}` | {each.Reason} |";

    private static string Cell(string text) => text.Replace("|", "\\|");

    [GeneratedRegex(@"--[a-z=-]+")]
    private static partial Regex Option();

    [GeneratedRegex(@"(?<=\| option \| what it does \|\n\|---\|---\|\n)(\|.*\n)*")]
    private static partial Regex TableOfOptions();
}
