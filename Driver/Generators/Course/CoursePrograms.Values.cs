using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

internal sealed partial class CoursePrograms
{
    private Gen<Code> Value(Site s, Sort sort) =>
        sort == Sort.Int ? Int(s)
        : sort == real ? Real(s)
        : sort == Str ? Pick((2, () => Fetch(s, Str)), (1, () => Word(Str, Extremes.StringsFor(s))))
        : Fetch(s, sort);

    private static Gen<Code> Fetch(Site s, Sort sort) => Phrase(sort, $"{Place(s, sort, toAssign: false)}");

    private Gen<Code> Int(Site s) => Pick(
        (10, () => Fetch(s, Sort.Int)),
        (4, () => Constant(s)),
        (When(s.Depth > 0, 12), () => Infix(Int(s.Operand), Any("+", "-", "*"), Int(s.Operand))),
        (When(s.Depth > 0, s.If(Features.Division, 3)), () => Int(s.Operand) / Pick(
            (4, () => Any(Extremes.DivisorsFor(s)).SelectMany(Signed)), (When(s.IsReckless, 1), () => Int(s.Leaf)))),
        (When(s.Depth > 0 && !dialect.HasBooleans, 2), () =>
            As(Sort.Int, Test(s.Has(Features.LogicValues) ? s : s.Leaf))),
        (When(s.Depth > 0 && dialect.HasNegation, 1), () => Phrase(Sort.Int, $"-({Int(s.Operand)})")),
        (When(s.Depth > 0 && dialect.HasPower, 2), () =>
            Infix(Int(s.Operand), "**", Index(s) - (s.IsReckless ? 1 : 0))));

    private static Gen<Code> Constant(Site s) =>
        Pick((4, () => Between(0, 9)), (1, () => Any(Extremes.IntegersFor(s)).SelectMany(Signed)));

    /// <summary>These dialects have no negative literals.</summary>
    private static Gen<Code> Signed(int value) =>
        value >= 0 ? Number(value) : value == int.MinValue ? Signed(value + 1) - 1 : Number(0) + value;

    private Gen<Code> Real(Site s) => Pick(
        (10, () => Fetch(s, real)),
        (4, () => Word(real, "0.0", "1.0", "2.0", "0.5", "0.1", "3.333", "1000.125", "16777217.0")),
        (2, () => As(real, Fetch(s, Sort.Int))),
        (When(s.Depth > 0, 12), () => Infix(Real(s.Operand), Any("+", "-", "*"), Real(s.Operand))),
        (When(s.Depth > 0, s.If(Features.Division, 3)), () => Fetch(s, real) / Real(s.Operand)),
        (When(s.Depth > 0 && dialect.HasPower, 2), () =>
            Infix(Fetch(s, real), "**", Index(s) - s.If(Features.Rulings, 2))));

    private Gen<Code> Test(Site s) => Pick(
        (10, () => Among(scalars.Where(sort => sort != Str || s.Has(Features.StringComparison))).SelectMany(sort =>
            Relations().SelectMany(relation => Compare(Compared(s, sort), relation, Compared(s, sort))))),
        (When(!dialect.HasBooleans, s.If(Features.Rulings, 1)), () => As(Condition, Int(s.Leaf))),
        (When(dialect.HasStrings, s.If(Features.Arrays, 1)), () =>
            Infix(Fetch(s, Vector), Any("=", "<>"), Fetch(s, Vector), Condition)),
        (When(s.Depth > 0, s.If(Features.Logic, 4)), () => Infix(Test(s.Operand), Any("&", "|"), Test(s.Operand))));

    /// <summary>A term of the real sort may be an integer, which one dialect will not compare with a real.</summary>
    private Gen<Code> Compared(Site s, Sort sort) => dialect.IsStatic && sort == real
        ? Phrase(Sort.Syntax, $"({Real(s.Operand)}) * 1.0")
        : Value(s.Operand, sort);

    private Gen<Code> Compare(Gen<Code> left, string relation, Gen<Code> right)
    {
        var symbol = (dialect.IsStatic, relation) switch { (true, "=") => "==", (true, "<>") => "!=", _ => relation };
        return Infix(left, symbol, right, Condition);
    }

    private static Gen<Code> As(Sort sort, Gen<Code> term) => term.Select(each => each with { Sort = sort });

    private static Gen<Code> Place(Site s, Sort sort, bool toAssign = true)
    {
        var variables = s.Variables(sort, toAssign);
        var arrays = s.Where(each => each.Parameters is null && each.Sort.Element == sort);
        var records = s.Where(each => each.Parameters is null && each.Sort.Fields.Any(field => field.Sort == sort));
        var nested = sort == Sort.Int ? s.Variables(Rows) : [];
        return Pick(
            (s.Loop is null ? 8 : 4, () => Recent(variables).SelectMany(each => each.Place)),
            (When(arrays.Count > 0, 5), () => Recent(arrays).SelectMany(array => array.Sort == Matrix
                ? Phrase(sort.Place, $"{array}[{Within(s)}][{Within(s)}]")
                : Phrase(sort.Place, $"{array}[{Within(s)}]"))),
            (When(nested.Count > 0, 2), () =>
                Recent(nested).SelectMany(rows => Phrase(sort.Place, $"{rows}[{Within(s)}][{Within(s)}]"))),
            (When(records.Count > 0, 3), () => Recent(records).SelectMany(owner =>
                Phrase(sort.Place, $"{owner}.{owner.Sort.Fields.First(field => field.Sort == sort).Name}"))));
    }

    /// <summary>An index between brackets, where one dialect allows only names, literals and three operators.</summary>
    private static Gen<Code> Within(Site s) => Pick(
        (40, () => As(Subscript, Index(s))),
        (When(s.IsReckless, 1), () => Recent(s.Variables(Sort.Int)).Select(each => each.Mention(Subscript))));

    private static Gen<Code> Index(Site s) => Pick(
        (1, () => Between(0, Length - 1)),
        (When(s.Counters.Count > 0, 6), () => Recent(s.Counters).SelectMany(i => Pick(
            (4, () => Gen.Choose(-i.Margins!.Low, i.Margins.Slack).SelectMany(offset => i.Value + offset)),
            (1, () => Number(Length - 1) - i.Value)))));
}
