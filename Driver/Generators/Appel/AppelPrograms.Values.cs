using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.AppelSorts;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

// Expressions of every sort.
internal static partial class AppelPrograms
{
    private static Gen<Code> Value(Site s, Sort sort) => sort == Sort.Int ? Int(s) : Pick(
        (When(CanReach(s, sort), 8), () => Fetch(s, sort)),
        (When(sort != Str && (sort != Chain || s.Depth >= 0), 5), () => New(s, sort)),
        (When(sort == Str, 8), () => NewString(s)),
        (When(sort == Chain || (sort == Point && s.IsReckless), sort == Chain ? 2 : 1), () => Word(sort, "nil")),
        (When(s.Depth > 0, 3), () => Compound(s, sort)));

    /// <summary>The forms that can have any sort.</summary>
    private static Gen<Code> Compound(Site s, Sort sort) => Pick(
        (When(s.Functions(sort).Count > 0, 8), () => Recent(s.Functions(sort)).SelectMany(callee => Call(s, callee))),
        (3, () => Open(sort, $"if {Test(s.Operand)} then {Value(s.Operand, sort)} else {Value(s.Operand, sort)}")),
        (When(s.Nesting > 0, 2), () => Block(sort, Statement(s.Operand with { Nesting = 0 }), Value(s.Operand, sort))));

    private static Gen<Code> New(Site s, Sort sort) =>
        sort == Chain ? Phrase(sort, $"list {{head = {Int(s.Operand)}, tail = {Value(s.Operand, Chain)}}}")
        : sort.Element is { } element ? Open(sort, $"{sort.Name} [{Length(s)}] of {Value(s.Operand, element)}")
        : Phrase(sort, $"{sort.Name} {{{Commas(sort.Fields.Select(field => Field(s, field.Name, field.Sort)))}}}");

    private static Gen<Code> Field(Site s, string name, Sort sort) =>
        Phrase(Sort.Syntax, $"{name} = {Value(s.Operand, sort)}");

    private static Gen<Code> Length(Site s) => Pick(
        (40, () => s.Size),
        (5, () => s.Size + Between(1, 3)),
        (5, () => Number(9, 10, 16)),
        (When(s.IsReckless, 3), () => s.Size - Number(1, 1, 4, 6)));

    private static Gen<Code> Int(Site s) => s.Depth <= 0 ? Atom(s) : Pick(
        (20, () => Atom(s)),
        (14, () => Fetch(s, Sort.Int)),
        (20, () => Infix(Int(s.Operand), Any("+", "+", "-", "-", "*"), Int(s.Operand))),
        (8, () => Infix(Int(s.Operand), Any("+", "-", "*"), Constant(s))),
        (s.If(Features.Division, 7), () => Division(s)),
        (4, () => s.Has(Features.LogicValues) ? Test(s) : Order(s)),
        (12, () => Compound(s, Sort.Int)),
        (5, () => Algebra(s)),
        (4, () => Choice(s)),
        (s.If(Features.Input, 2), () => Read(s)),
        (s.If(Features.Strings, 3), () => Phrase(Sort.Int, $"{Any("size", "ord")}({Value(s.Operand, Str)})")),
        (When(CanReach(s, Chain), 4), () => Head(s)),
        (When(CanAssign(s, Sort.Int), s.If(Features.OperandOrder, 2)), () => ChangedMidway(s)));

    private static Gen<Code> Atom(Site s) => Pick(
        (When(s.Variables(Sort.Int).Count > 0, 7), () => Name(s, Sort.Int)),
        (3, () => Constant(s)));

    private static Gen<Code> Name(Site s, Sort sort) => Recent(s.Variables(sort)).SelectMany(each => each.Value);

    private static Gen<Code> Constant(Site s) => Pick(
        (10, () => Between(0, 4)),
        (5, () => Between(-9, 20)),
        (3, () => Number(Extremes.IntegersFor(s))));

    /// <summary>A number that the optimiser cannot know, often at or near an edge.</summary>
    private static Gen<Code> Read(Site s)
    {
        if (!s.Has(Reading))
            return Constant(s);
        var digit = Phrase(Sort.Int, $"{(s.Has(Features.Functions) ? "digit()" : "(ord(getchar()) - 48)")}");
        return Pick(
            (6, () => digit),
            (2, () => Phrase(Sort.Int, $"ord(getchar())")),
            (4, () => Hidden(Constant(s))),
            (2, () => digit - Between(1, 5)),
            (s.If(Wrapping, 1), () => Number(int.MaxValue, int.MinValue) + digit),
            (s.If(Wrapping, 1), () => digit * Number(1 << 30, int.MinValue, 1103515245)));
    }

    private static Gen<Code> Division(Site s) => Pick(
        (4, () => Int(s.Operand) / Divisor(s)),
        (4, () => Twice(Int(s.Operand.Operand), a => Twice(Divisor(s), b => Pick(
            (3, () => a - a / b * b),
            (1, () => a - b * (a / b)),
            (1, () => a / b + (a - a / b * b)))))),
        (2, () => Twice(Atom(s), b => Open(Sort.Int, $"if {b} <> 0 then {Int(s.Operand) / b} else {Atom(s)}"))));

    private static Gen<Code> Divisor(Site s) => Pick(
        (8, () => Number(Extremes.DivisorsFor(s))),
        (2, () => s.Size),
        (s.If(Features.NegativeQuotients, 1), () => Index(s.Leaf) - s.Size),
        (1, () => Atom(s) * Number(2) + 1),
        (When(s.IsReckless, 5), () => Pick((1, () => Atom(s)), (2, () => Index(s.Leaf)))));

    /// <summary>Shapes that invite rewriting, some of them by rules that wrap-around makes false.</summary>
    private static Gen<Code> Algebra(Site s) => Twice(Int(s.Operand), a => Twice(Constant(s), c => Pick(
        (2, () => Infix(a, Any("+", "-", "*"), a)),
        (2, () => a + c + Constant(s)),
        (1, () => c - a - Constant(s)),
        (1, () => (a + c) * Constant(s)),
        (1, () => a * c + a * Constant(s)),
        (1, () => a + Atom(s) - a),
        (s.If(Features.Division, 1), () => Twice(Number(Extremes.DivisorsFor(s)), d => a * d / d)),
        (s.If(Features.Division, 1), () => a / Number(Extremes.DivisorsFor(s)) / Number(Extremes.DivisorsFor(s))),
        (2, () => Infix(a + c, Relations(), Either(a, Constant(s)))),
        (1, () => Infix(a - Atom(s), Relations(), Number(0))),
        (2, () => a.Select(term => new Code(Sort.Int, parts => $"-{parts[0].ToString(Tightness.Atom)}", [term]))))));

    /// <summary>The least, the greatest, the absolute value, or a choice between constants.</summary>
    private static Gen<Code> Choice(Site s) => Twice(Int(s.Operand), a => Twice(Atom(s), b => Pick(
        (3, () => Open(Sort.Int, $"if {Infix(a, Relations(), b)} then {a} else {b}")),
        (3, () => Open(Sort.Int, $"if {Infix(a, Relations(), b)} then {Number(0, 1, 1)} else {Number(0, 0, 1, 2)}")),
        (1, () => Open(Sort.Int, $"if {Infix(a, "<", Number(0))} then {Number(0) - a} else {a}")))));

    private static Gen<Code> Head(Site s) => Twice(Place(s.Leaf, Chain), list => Pick(
        (4, () => Open(Sort.Int, $"if {list} = nil then {Atom(s)} else {list}.head")),
        (s.If(Features.Logic | Features.LogicValues, 2), () =>
            Open(Sort.Int, $"{list} <> nil & {list}.tail <> nil & {list}.tail.head")),
        (When(s.IsReckless, 2), () => Phrase(Sort.Int, $"{list}.head"))));

    /// <summary>An operand is read, and then changed by the other operand.</summary>
    private static Gen<Code> ChangedMidway(Site s) => Twice(Place(s.Leaf, Sort.Int, toAssign: true), place => Infix(
        Phrase(Sort.Int, $"{place}"),
        Any("+", "-", "*", "<"),
        Block(Sort.Int, Do($"{place} := {Int(s.Operand)}"), Int(s.Operand))));

    private static Gen<Code> Test(Site s) => Pick(
        (12, () => Infix(Int(s.Operand), Relations(), Int(s.Operand.Operand))),
        (When(s.Counters.Count > 0, 4), () =>
            Infix(Recent(s.Counters).SelectMany(i => i.Value), Relations(), Index(s.Leaf))),
        (1, () => Atom(s)),
        (s.If(Features.StringComparison, 3), () =>
            Infix(Value(s.Operand, Str), Relations(), Value(s.Operand, Str), Sort.Int)),
        (When(s.Allowed(Ints, Point).Length > 0, 2), () => Identity(s)),
        (When(s.Depth > 0, s.If(Features.Logic, 4)), () => Infix(Test(s.Operand), Any("&", "|"), Test(s.Operand))),
        (When(s.Depth > 0, 1), () => Phrase(Sort.Int, $"not({Test(s.Operand)})")));

    private static Gen<Code> Identity(Site s) => Any(s.Allowed(Ints, Point, Chain)).SelectMany(sort => Infix(
        CanReach(s, sort) ? Fetch(s.Operand, sort, asPlace: true) : Phrase(Sort.Syntax, $"token {{}}"),
        Any("=", "<>"),
        CanReach(s, sort) ? Value(s.Operand, sort) : Word(Sort.Syntax, "token {}", "nil"),
        Sort.Int));

    private static Gen<Code> NewString(Site s) => Pick(
        (6, () => Phrase(Str, $"{ShortString(s)}")),
        (When(s.Depth > 0, 2), () => Phrase(Str, $"concat({Value(s.Operand, Str)}, {ShortString(s.Operand)})")),
        (When(s.Depth > 0, 1), () => Phrase(Str, $"concat({ShortString(s.Operand)}, {Value(s.Operand, Str)})")),
        (When(s.Depth > 0, s.If(Features.Rulings, 2)), () =>
            Phrase(Str, $"substring({Value(s.Operand, Str)}, {Offset(s)}, {Offset(s)})")));

    private static Gen<Code> ShortString(Site s) => Pick(
        (8, () => Word(Short, Extremes.StringsFor(s))),
        (s.If(Features.Input, 2), () => Word(Short, "getchar()")),
        (2, () =>
            Phrase(Short, $"chr({Index(s.Leaf) + (s.Has(Features.Bytes) ? Number(0, 48, 97, 200) : Number(48, 97))})")),
        (When(s.IsReckless, 2), () => Phrase(Short, $"chr({Either(Atom(s), Index(s.Leaf) + Number(-1, 254))})")),
        (When(s.Depth > 0, 2), () => s.Has(Features.Rulings)
            ? Phrase(Short, $"substring({Value(s.Operand, Str)}, {Offset(s)}, 1)")
            : Phrase(Short, $"substring(\"abcdefghijkl\", {Index(s.Leaf)}, {Between(0, 3)})")));

    private static Gen<Code> Offset(Site s) =>
        Pick((3, () => Between(0, 3)), (2, () => Index(s.Leaf)), (1, () => Atom(s)));
}
