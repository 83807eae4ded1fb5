using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.AppelSorts;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

// Statements other than loops.
internal static partial class AppelPrograms
{
    private static Gen<Code> Statement(Site s) => Pick(
        (24, () => Assignment(s, Sort.Int)),
        (10, () => Update(s)),
        (8, () => AnySort(s).SelectMany(sort => Assignment(s, CanAssign(s, sort) ? sort : Sort.Int))),
        (6, () => Print(s)),
        (When(s.Functions().Count > 0, 12), () => Recent(s.Functions()).SelectMany(callee => CallAndShow(s, callee))),
        (When(s.Loop is not null, s.If(Features.Break, 4)), () => If(Test(s), Break(s))),
        (When(s.IsReckless, s.If(Features.Exit, 1)), () =>
            If(Infix(Atom(s), "=", Atom(s)), Do($"exit({Int(s.Operand)})"))),
        (When(s.Nesting > 0, 12), () => Conditional(s.Nested)),
        (When(s.Nesting > 0 && s.Work >= 6 && MayLoop(s), s.Loop is null ? 50 : 20), () => Loop(s)),
        (When(s.Nesting > 0, 4), () => Let(s.Nested, Sort.Statement)),
        (When(s.Nesting > 0, 14), () => Idiom(s.Nested)));

    private static Gen<Code> Statements(Site s) => Pick(
        (5, () => Any(1, 1, 2, 2, 3)
            .SelectMany(count => Block(Enumerable.Repeat(Statement(s), Math.Min(count, s.Scale))))),
        (1, () => Let(s, Sort.Statement)));

    private static Gen<Code> Assignment(Site s, Sort sort) =>
        Do($"{Place(s, sort, toAssign: true)} := {Value(s, sort)}");

    private static Gen<Code> Update(Site s) => Twice(Place(s, Sort.Int, toAssign: true), place =>
        Do($"{place} := {Infix(Phrase(Sort.Int, $"{place}"), Any("+", "+", "-", "*"), Int(s.Operand))}"));

    private static Gen<Code> Print(Site s) => Pick(
        (10, () => Do($"{(s.Has(Features.Printi) ? Any("show", "printi") : Any("show"))}({Int(s)})")),
        (s.If(Features.Strings, 5), () => Do($"print({Value(s, Str)})")),
        (1, () => Do($"flush()")));

    private static Gen<Code> Break(Site s) => Do($"break").Using(s.Loop!);

    private static Gen<Code> If(Gen<Code> test, Gen<Code> then) => Open(Sort.Statement, $"if {test} then {then}");

    private static Gen<Code> If(Gen<Code> test, Gen<Code> then, Gen<Code> otherwise) =>
        Open(Sort.Statement, $"if {test} then {Guarded(then)}\nelse {otherwise}");

    /// <summary>Keeps an <c>if</c> within the term, however it shrinks, from taking the next <c>else</c>.</summary>
    private static Gen<Code> Guarded(Gen<Code> term) =>
        term.Select(inner => new Code(Sort.Syntax, parts => parts[0].ToString(Tightness.Atom), [inner]));

    private static Gen<Code> Conditional(Site s) => Pick(
        (3, () => If(Test(s), Statements(s))),
        (3, () => If(Test(s), Statements(s), Statements(s))),
        (1, () => Twice(Test(s.Operand), test => Block(If(test, Statement(s)), If(test, Statement(s), Statement(s))))),
        (1, () => Twice(Atom(s), x => If(
            Infix(x, Relations(), Constant(s)), Statement(s), If(Infix(x, Relations(), Constant(s)), Statement(s))))));

    private static Gen<Code> Idiom(Site s) => Pick(
        (3, () => Flag(s)),
        (When(s.Allowed(Ints, Point).Length > 0, 3), () => Aliases(s)),
        (2, () => Swap(s)),
        (s.If(Features.Arrays | Features.ForLoops, 2), () => Stack(s)),
        (2, () => Extremum(s)),
        (s.If(Features.Logic | Features.Arrays, 3), () => RangeTest(s)),
        (s.If(Features.Records, 2), () => ShortLivedRecord(s)),
        (When(s.Work >= 25 && s.Scale > 3, s.If(Looping | Features.Arrays, 4)), () => Kernel(s)),
        (s.If(Wrapping, 2), () => Deduction(s)),
        (When(s.Work >= 25, s.If(Littering, 3)), () => Garbage(s)),
        (When(s.Work >= 25, s.If(Flowing, 3)), () => Flow(s)),
        (When(s.Work >= 100 && s.Scale > 3, s.If(Crowding, 1)), () => Pressure(s)),
        (When(s.Work >= 100 && s.Scale > 3, s.If(Crowding, 1)), () => PressureInLoop(s)));

    /// <summary>Declares a variable for the statements that a rule makes of it.</summary>
    private static Gen<Code> With(
        Site s, Entity variable, Gen<Code> value, Func<Site, IEnumerable<Gen<Code>>> statements) =>
        Variable(s, variable, value).SelectMany(declared => Block([.. declared.Items, .. statements(declared.Site)]));

    private static Gen<Code> Flag(Site s)
    {
        var flag = new Entity(s.Fresh("flag"), Sort.Int);
        return With(s, flag, Number(0, 0, 1), inner =>
        [
            If(Test(inner), Block(Statement(inner with { Nesting = 0 }), Do($"{flag} := {Number(0, 1, 1, 2)}"))),
            If(
                Either(flag.Value, Infix(flag.Value, Relations(), Number(0, 1))),
                Statement(inner),
                Print(inner)),
        ]);
    }

    /// <summary>Reads through one name, writes through another that may be the same object, and reads again.</summary>
    private static Gen<Code> Aliases(Site s) => Any(s.Allowed(Ints, Point)).SelectMany(sort =>
    {
        var (first, second) = (s.NewVariable(sort), s.NewVariable(sort, 1));
        var part = sort == Ints ? Phrase(Sort.Syntax, $"[{Index(s.Leaf)}]") : Word(Sort.Syntax, ".x", ".x", ".y");
        var other = Pick(
            (1, () => first.Value),
            (2, () => Open(sort, $"if {Test(s.Operand)} then {first.Value} else {Value(s.Operand, sort)}")));
        return Twice(part, same => With(s, first, Value(s.Operand, sort), outer =>
        [
            With(outer, second, other, _ =>
            [
                Do($"{first}{same} := {Int(s.Operand)}"),
                Do($"{second}{Either(same, same, part)} := {Int(s.Operand)}"),
                Do($"show({first}{same})"),
            ]),
        ]));
    });

    private static Gen<Code> Swap(Site s)
    {
        var (held, place) = (s.NewVariable(Sort.Int), Place(s.Operand, Sort.Int, toAssign: true));
        return Twice(place, first => Twice(place, second => With(s, held, Phrase(Sort.Int, $"{first}"), _ =>
            [Do($"{first} := {second}"), Do($"{second} := {held.Value}")])));
    }

    /// <summary>Accesses at an index that moves between them, as on a stack.</summary>
    private static Gen<Code> Stack(Site s) => Twice(Place(s.Leaf, Ints), array =>
    {
        var top = new Entity(s.Fresh("top"), Sort.Int);
        var value = Phrase(Sort.Int, $"{array}[{top.Value}]");
        var access = Either(Do($"{array}[{top.Value}] := {Either(Atom(s), value + 1)}"), Do($"show({value})"));
        var (up, down) = (Do($"{top} := {top.Value + 1}"), Do($"{top} := {top.Value - 1}"));
        var bounds = new Bounds(Number(1), Hidden(Number(3, 3, s.IsReckless ? 9 : 2)), null, Trips: 1);
        return With(s, top, Hidden(Number(0)), inner =>
            [For(inner, bounds, (_, _) => Block(access, up, access, If(Test(s.Operand), down)))]);
    });

    private static Gen<Code> Extremum(Site s) =>
        Twice(Place(s.Leaf, Sort.Int, toAssign: true), best => Twice(Int(s.Operand), candidate =>
            If(Infix(candidate, Relations(), best), Do($"{best} := {candidate}"))));

    /// <summary>Tests any number before using it as an index. A reckless program's test may be off by one.</summary>
    private static Gen<Code> RangeTest(Site s)
    {
        var (k, slip) = (new Entity(s.Fresh("k"), Sort.Int) { Margins = new() }, s.IsReckless ? Any(0, 0, 1) : Any(0));
        var above = slip.SelectMany(by => Pick(
            (1, () => Infix(k.Value, ">=", Number(-by))), (1, () => Infix(k.Value, ">", Number(-1 - by)))));
        var below = slip.SelectMany(by => Pick(
            (1, () => Infix(k.Value, "<", s.Size + by)), (1, () => Infix(s.Size + (by - 1), ">=", k.Value))));
        return With(s, k, Pick((1, () => Read(s)), (1, () => Int(s)), (2, () => Index(s) + Between(-2, 2))), inner =>
            [If(Infix(above, "&", below), Block(Sweep(inner), Statement(inner)))]);
    }

    private static Gen<Code> ShortLivedRecord(Site s)
    {
        var p = s.NewVariable(Point);
        return With(s, p, New(s, Point), inner =>
        [
            If(Test(inner.Operand), Do($"{p}.{Any("x", "y")} := {Int(inner)}")),
            Statement(inner),
            Do($"show({Phrase(Sort.Int, $"{p}.x") - Phrase(Sort.Int, $"{p}.y")})"),
        ]);
    }

    /// <summary>A variable that seldom changes is crowded out of its register in every iteration.</summary>
    private static Gen<Code> PressureInLoop(Site s)
    {
        var seldom = new Entity(s.Fresh("seldom"), Sort.Int);
        return With(s, seldom, Read(s), outer =>
        [
            For(outer, new(Number(1), Hidden(Number(2)), null), (inner, i) => Block(
                If(Infix(i.Value, "=", Atom(s)), If(Test(inner.Operand), Do($"{seldom} := {seldom.Value + 1}"))),
                Do($"show({seldom.Value})"),
                Pressure(inner))),
        ]);
    }

    /// <summary>More values than there are registers, all live across a recursive call and some statements.</summary>
    private static Gen<Code> Pressure(Site s) =>
        from count in Gen.Choose(24, 36)
        let addend = s.Has(Reading) ? Word(Sort.Int, "ord(getchar())") : Between(1, 9)
        from declared in Nothing(s.Operand)
            .Then(1, outer => Recursion(outer with { Nesting = 0, Work = 8 }))
            .Then(count, outer =>
                Variable(outer, outer.NewVariable(Sort.Int), Atom(outer) + addend))
        let inner = declared.Site with { Nesting = s.Scale == Recipe.FullScale ? 1 : 0, Work = s.Work }
        let values = declared.Symbols.Where(each => each.Parameters is null).Select(each => each.Value)
        from block in Block(
        [
            .. declared.Items,
            CallAndShow(inner, declared.Symbols.First()),
            Statements(inner),
            For(inner, new(Number(1), Hidden(Number(2)), null), (body, _) => Block(
                If(Test(body.Operand), CallAndShow(body, declared.Symbols.First())), Statement(body))),
            .. values.Chunk(9).Select(chunk => Do($"show({chunk.Aggregate((sum, next) => sum * Number(3) + next)})")),
        ])
        select block;
}
