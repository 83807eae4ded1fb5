using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.AppelSorts;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

// What a first compiler most often gets wrong, in statements short enough for the smaller programs.
internal static partial class AppelPrograms
{
    private static Gen<Code> Pitfall(Site s) => Pick(
        (2, () => Do($"show({Infix(Atom(s), Relations(), Atom(s))})")),
        (1, () => Do($"show({Atom(s)} {Any("-", "*")} {Atom(s)} {Any("-", "+", "*")} {Atom(s)})")),
        (1, () => Open(Sort.Statement, $"if {Order(s)} then if {Order(s)} then {Trace()} else {Trace()}")),
        (s.If(Features.Division, 2), () => Quotient(s)),
        (s.If(Features.Logic, 3), () => ShortCircuit(s)),
        (s.If(Features.ForLoops, 2), () => MovingBound(s)),
        (s.If(Features.ForLoops | Features.Break, 2), () => InnerBreak(s)),
        (s.If(Features.LargeNumbers, 2), () => Do($"show({Number(Extremes.Integers) + Between(0, 1)})")),
        (s.If(Features.Shadowing, 3), () => Hiding(s)),
        (s.If(Features.Strings, 3), () => Slice()),
        (s.If(Features.StringComparison, 4), () => Do($"show({Infix(Joined(), Relations(), Joined(), Sort.Int)})")),
        (s.If(Features.Arrays | Features.Records, 2), () => SharedElement(s)),
        (s.If(Features.Functions, 2), () => Arguments(s, Gen.Choose(2, 4))),
        (s.If(Features.ManyArguments, 4), () => Arguments(s, Gen.Choose(5, 10))),
        (s.If(Features.NestedFunctions, 5), () => Gen.Choose(2, 3).SelectMany(depth => StaticChain(s.Leaf, depth))),
        (s.If(Features.Exit, 2), () => Block(Trace(), Do($"exit({Between(0, 99)})"))),
        (When(s.Scale > 2, s.If(Crowding, 4)), () => Pressure(s)));

    private static Gen<Code> Order(Site s) => Infix(Atom(s), Relations(), Atom(s));

    /// <summary>Shows that it was run.</summary>
    private static Gen<Code> Trace() => Do($"print(\"{Among("abcdefgh".Select(letter => $"{letter}"))}\")");

    /// <summary>An exact quotient of any sign, or a rounded one that is positive.</summary>
    private static Gen<Code> Quotient(Site s) => Twice(Number(2, 3, 4, 8, -2, -3), divisor =>
        Do($"show({Either(Atom(s) * divisor / divisor, Between(5, 99) / Between(2, 9) / Between(1, 3))})"));

    /// <summary>Which operands are evaluated, and whether <c>&amp;</c> binds more tightly than <c>|</c>.</summary>
    private static Gen<Code> ShortCircuit(Site s)
    {
        var operand = Either(Phrase(Sort.Int, $"({Trace()}; {Number(0, 1, 2)})"), Number(0, 1, 2), Order(s));
        var test = Either(
            Open(Sort.Syntax, $"{Guarded(operand)} {Any("&", "|")} {Guarded(operand)}"),
            Open(Sort.Syntax, $"{Guarded(operand)} | {Guarded(operand)} & {Guarded(operand)}"));
        return If(test, Do($"print(\"yes \")"), Do($"print(\"no \")"));
    }

    /// <summary>The bound of a <c>for</c> is evaluated once.</summary>
    private static Gen<Code> MovingBound(Site s)
    {
        var limit = s.NewVariable(Sort.Int);
        return With(s, limit, Between(0, 4), outer =>
        [
            For(outer, new(Between(0, 2), limit.Value, null), (_, i) =>
                Block(Do($"{limit} := {limit.Value - 1}"), Do($"show({i.Value})"))),
        ]);
    }

    /// <summary>A <c>break</c> leaves one loop, though another may have ended just before it.</summary>
    private static Gen<Code> InnerBreak(Site s) => For(s, new(Number(0), Number(2), null), (outer, i) => Block(
        For(outer, new(Number(0), Number(2), null), (inner, j) =>
            Block(If(Infix(j.Value, ">", i.Value), Break(inner)), Do($"show({j.Value})"))),
        If(Infix(i.Value, "=", Number(1)), Break(outer))));

    /// <summary>The outer variable is seen in the inner one's initial value, and again after its scope.</summary>
    private static Gen<Code> Hiding(Site s) => Recent(s.Variables(Sort.Int, assignable: true)).SelectMany(outer =>
    {
        var inner = new Entity(outer.Name, Sort.Int) { IsAssignable = true };
        return Block(
            With(s, inner, outer.Value + Between(1, 9), within => [Update(within), Do($"show({inner.Value})")]),
            Do($"show({outer.Value})"));
    });

    private static Gen<Code> Slice() => Either(
        Do($"print({Phrase(Str, $"substring(\"abcdef\", {Between(0, 3)}, {Between(0, 3)})")})"),
        Do($"show({Any("size", "ord")}({Joined()}))"));

    /// <summary>A string that is equal to others, without being the same object.</summary>
    private static Gen<Code> Joined() => Either(
        Word(Str, "\"\"", "\"a\"", "\"ab\"", "\"abc\"", "\"b\"", "\"\\097b\""),
        Phrase(Str, $"concat({Word(Str, "\"\"", "\"a\"")}, {Word(Str, "\"b\"", "\"bc\"")})"));

    /// <summary>An array's initial value is evaluated once, and all its elements share it.</summary>
    private static Gen<Code> SharedElement(Site s)
    {
        var array = s.NewVariable(Points);
        return With(s, array, Open(Points, $"points [{s.Size}] of {New(s.Leaf, Point)}"), _ =>
            [Do($"{array}[{Between(0, 3)}].y := {Atom(s)}"), Do($"show({array}[{Between(0, 3)}].y)")]);
    }

    /// <summary>A function that shows its arguments, one of which may be a call of the same function.</summary>
    private static Gen<Code> Arguments(Site s, Gen<int> counts) =>
        from count in counts
        let parameters = Enumerable.Range(2, count).Select(position => s.NewVariable(Sort.Int, position)).ToList()
        let function = new Entity(s.Fresh("f"), Sort.Int) { Parameters = parameters, Work = 1 }
        let body = Block(Sort.Int, [.. parameters.Select(each => Do($"show({each.Value})")), parameters[^1].Value])
        from declared in Define(s, function, body)
        from nested in Gen.Choose(0, 2 * count)
        let arguments = Enumerable.Range(0, count).Select(at => at == nested ? Call(s.Leaf, function) : Atom(s))
        from block in Block([.. declared.Items, Do($"show({Phrase(Sort.Int, $"{function}({Commas(arguments)})")})")])
        select block;

    /// <summary>Functions within functions, which change outer variables and call outer functions.</summary>
    private static Gen<Code> StaticChain(Site s, int depth) =>
        from start in Variable(s, s.NewVariable(Sort.Int), Between(1, 99))
        from helpers in Any(0, 1)
        from declared in Any(start)
            .Then(helpers, outer => Procedure(outer, ChangeAny))
            .Then(Math.Min(depth, 1), outer => Procedure(outer, inner => StaticChain(inner, depth - 1)))
        let calls = declared.Site.Functions(Sort.Statement).TakeLast(2).Select(each => Call(declared.Site, each))
        from block in Block(
            [.. declared.Items, ChangeAny(declared.Site), .. calls, Do($"show({start.Symbols.First().Value})")])
        select block;

    private static Gen<Declared> Procedure(Site s, Func<Site, Gen<Code>> body)
    {
        var function = new Entity(s.Fresh("f"), Sort.Statement) { Parameters = [s.NewVariable(Sort.Int, 2)], Work = 1 };
        return Define(s, function, body(s.Within(function, work: 1)));
    }

    private static Gen<Code> ChangeAny(Site s)
    {
        var variables = s.Variables(Sort.Int, assignable: true);
        return Among(variables).SelectMany(x => Do($"{x} := {x.Value + Among(variables).SelectMany(y => y.Value)}"));
    }
}
