using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.AppelSorts;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

/// <summary>Generates programs in Appel's Tiger that are well typed, end soon, read input and print results.</summary>
internal static partial class AppelPrograms
{
    private const Features Looping = Features.WhileLoops | Features.ForLoops | Features.Break;
    private const Features Reading = Features.Input | Features.Strings;
    private const Features Wrapping = Features.WrapAround | Features.LargeNumbers;
    private const Features Crowding = Features.Recursion | Features.ForLoops;

    /// <summary>Most programs mix everything. The others are short, and aim at the boldest optimisations.</summary>
    public static Gen<Code> Program(Recipe recipe) =>
        from reckless in Chance(45)
        let s = Site.Of(recipe, Number(4), reckless)
        from program in Pick(
            (12, () => Mixed(s)),
            (When(s.Scale > 2, 3), () => Start(s).SelectMany(start => ListOf(
                Sort.Syntax, WriteBlock, Items(start, Enumerable.Repeat(Idiom(start.Site.Nested), 3))))),
            (When(s.Scale > 3, s.If(Looping | Features.Arrays, 5)), () =>
                ListOf(Sort.Syntax, WriteBlock, Kernel(s), Kernel(s))),
            (When(s.Scale > 2, s.If(Wrapping, 2)), () => ListOf(Sort.Syntax, WriteBlock, Deduction(s), Deduction(s))),
            (When(s.Scale > 3, s.If(Wrapping | Looping | Words.Needs, 4)), () => Corners(s)),
            (When(s.Scale > 2, s.If(Littering, 2)), () => ListOf(Sort.Syntax, WriteBlock, Garbage(s), Garbage(s))),
            (When(s.Scale > 2, s.If(Flowing, 2)), () => ListOf(Sort.Syntax, WriteBlock, Flow(s), Flow(s))),
            (When(s.Scale < Recipe.FullScale, 8), () => Pitfalls(s)))
        select Fitted(program, recipe);

    /// <summary>Mostly digits. The first sets <c>n</c>, and the input often runs out.</summary>
    public static Gen<string> Input(Recipe recipe) =>
        from size in Among("012345")
        from length in Any(3, 20, 60, 60)
        let characters = recipe.Has(Features.Bytes) ? "0123456789001122//az\n\0\u00ff" : "0123456789az"
        from rest in Among(characters).ArrayOf(length)
        select size + new string(rest);

    /// <summary>A program as the recipe has it written: with its helpers, and hiding no number if it may not.</summary>
    private static Code Fitted(Code program, Recipe recipe)
    {
        var helpers = AppelHelpers.For(recipe);
        var mayHide = recipe.Has(Wrapping | Features.Functions | Features.Input | Features.Strings);

        // Some compilers make the program's value its exit status.
        Code[] value = recipe.Has(Features.Rulings) ? [] : [Code.Word(Sort.Int, "0")];
        return (mayHide ? program : program.Rewrite(Unhidden)) with
        {
            Layout = items => WriteBlock([.. helpers.For(items), .. items, .. value]),
        };
    }

    private static Code Unhidden(Code term) =>
        term is { Parts: [var hidden], IsList: false } && $"{term}" == $"hide({hidden})" ? hidden : term;

    private static Gen<Code> Mixed(Site empty) =>
        from variables in Gen.Choose(Math.Min(empty.Scale - 1, 1), empty.Scale - 1)
        from functions in Gen.Choose(0, empty.If(Features.Functions, Math.Min(empty.Scale, 2)))
        from declared in Start(empty).Then(variables, Variable).Then(functions, Functions)
        from count in Gen.Choose(1, Math.Min(empty.Scale, 4))
        let statements = Enumerable.Repeat(Statement(declared.Site), count)
        from program in ListOf(Sort.Syntax, WriteBlock, Items(declared, statements))
        select program;

    private static Gen<Code> Pitfalls(Site empty) =>
        from declared in Nothing(empty).Then(2, s => Variable(s, s.NewVariable(Sort.Int), Read(s)))
        let statements = Enumerable.Repeat(Pitfall(declared.Site), empty.Scale)
        from program in ListOf(Sort.Syntax, WriteBlock, Items(declared, statements))
        select program;

    /// <summary>Fixes <c>n</c>, and declares an array and a number from the input for the rest to work on.</summary>
    private static Gen<Declared> Start(Site empty)
    {
        var n = new Entity("n", Sort.Int);
        var scope = empty with { Size = n.Value };
        return Pick(
                (empty.If(Reading | Features.Functions, 3), () =>
                    Declare(scope, n, $"var {n} := {Phrase(Sort.Int, $"digit()") + 4}")),
                (When(empty.Scale > 1, 3), () => Declare(scope, n, $"var {n} := {MaybeHidden(Between(4, 9))}")),
                (1, () => Twice(Between(4, 9), size => Nothing(empty with { Size = size }))))
            .Then(1, s => Variable(s, s.NewVariable(Sort.Int), Read(s)))
            .Then(empty.If(Features.Arrays, 1), s => Variable(s, s.NewVariable(Ints), New(s.Leaf, Ints)));
    }

    private static Gen<Sort> AnySort(Site s) => Pick(
        (12, () => Any(Sort.Int)),
        (3, () => SortAmong(s, Str, Ints, Point)),
        (5, () => SortAmong(s, Str, Ints, Point, Chain, Rows)),
        (2, () => SortAmong(s, Cells, Words, Points, Box)));

    /// <summary>One of the sorts or, if none is allowed, <c>int</c>.</summary>
    private static Gen<Sort> SortAmong(Site s, params Sort[] sorts) => Among(s.Allowed(sorts).DefaultIfEmpty(Sort.Int));

    private static Gen<Declared> Variable(Site s) => Pick(
        (12, () => AnySort(s).SelectMany(sort => Variable(s, s.NewVariable(sort), Value(s, sort)))),
        (2, () => Variable(s, s.NewVariable(Sort.Int), Read(s))),
        (1, () => Variable(s, new(s.Fresh("k"), Sort.Int) { Margins = new() }, Index(s))),
        (s.If(Features.Arrays, 1), () => Variable(
            s,
            new(s.Fresh("grid"), Ints) { IsSquare = true },
            Open(Ints, $"ints [{s.Size * s.Size}] of {Int(s.Leaf)}"))),
        (s.If(Features.Shadowing, 1), () => Recent(s.Where(CanBeHidden)).SelectMany(hidden =>
            Variable(s, new(hidden.Name, hidden.Sort) { IsAssignable = true }, Value(s, hidden.Sort)))));

    private static Gen<Declared> Variable(Site s, Entity variable, Gen<Code> value) => Pick(
        (When(variable.Sort.Fields.IsEmpty && variable.Sort != Chain, 5), () =>
            Declare(s, variable, $"var {variable} := {value}")),
        (When(variable.Sort == Ints, 1), () => Declare(s, variable, $"var {variable}: vector := {value}")),
        (1, () => Declare(s, variable, $"var {variable}: {variable.Sort.Name} := {value}")));

    /// <summary>Some declarations and statements and then, in a block that has a value, the last expression.</summary>
    private static Gen<Code> Let(Site s, Sort sort, Func<Site, Gen<Code>>? last = null) =>
        from variables in Gen.Choose(0, 2)
        from functions in Any(0, 0, s.Nesting > 0 && MayDeclareFunction(s) ? 1 : 0)
        from declared in Nothing(s).Then(variables, Variable).Then(functions, Functions)
        from count in Gen.Choose(1, 2)
        let items = Items(declared, Enumerable.Repeat(Statement(declared.Site), count))
        from block in Block(sort, last is null ? items : items.Append(last(declared.Site)))
        select block;

    /// <summary>Declarations, statements, and then statements that show what has become of all declared.</summary>
    private static IEnumerable<Gen<Code>> Items(Declared declared, IEnumerable<Gen<Code>> statements) =>
    [
        .. declared.Items,
        .. statements,
        .. declared.Symbols.Where(declared.Site.Symbols.Contains).Select(symbol => Observe(declared.Site, symbol)),
    ];

    private static Gen<Code> Observe(Site s, Entity symbol) =>
        symbol.Parameters is null ? Show(s, symbol.Sort, symbol.Place, symbol.IsSquare) : CallAndShow(s, symbol);

    /// <summary>Prints what an l-value holds.</summary>
    private static Gen<Code> Show(Site s, Sort sort, Gen<Code> place, bool isSquare = false) =>
        sort == Sort.Int ? Do($"show({place})")
        : sort == Str ? Do($"print({place})")
        : sort == Chain ? Do($"dump({place})")
        : sort.Element is { } last && !s.Has(Features.ForLoops)
            ? Show(s, last, Phrase(Sort.Syntax, $"{place}[{Between(0, 3)}]"))
        : sort.Element is { } element
            ? For(s, new(Number(0), (isSquare ? s.Size * s.Size : s.Size) - 1, null), (inner, i) =>
                Show(inner, element, Phrase(Sort.Syntax, $"{place}[{i}]")))
        : Block(sort.Fields.Take(2).Select(field => Show(s, field.Sort, Phrase(Sort.Syntax, $"{place}.{field.Name}"))));

    private static Gen<Code> Block(params IEnumerable<Gen<Code>> items) => Block(Sort.Statement, items);

    /// <summary>The statements of a block within it become its own.</summary>
    private static Gen<Code> Block(Sort sort, params IEnumerable<Gen<Code>> items) =>
        ListOf(sort, WriteBlock, items).Select(Flattened);

    private static Code Flattened(Code block) => block with
    {
        Parts = [.. block.Parts.SelectMany(item => IsPlainBlock(item) ? item.Parts : [item])],
    };

    private static bool IsPlainBlock(Code item) =>
        item.IsList && item.Sort == Sort.Statement
        && item.Parts.All(part => part.Sort == Sort.Statement);

    private static string WriteBlock(ImmutableArray<Code> items)
    {
        var declarations = items.TakeWhile(item => item.Sort == Sort.Declaration).ToList();
        return declarations.Count > 0
            ? $"let{Indented(declarations)}\nin{Indented(items.Skip(declarations.Count), ";")}\nend"
            : items is [{ Tightness: Tightness.Atom } only] ? only.ToString()
            : $"({Indented(items, ";")})";
    }
}
