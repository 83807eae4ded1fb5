using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.AppelSorts;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

// Functions and calls. A recursive function counts its first parameter down, so that it ends.
internal static partial class AppelPrograms
{
    private const int RecursionTrips = 6;

    private static bool MayDeclareFunction(Site s) =>
        s.Has(s.Function is null ? Features.Functions : Features.NestedFunctions);

    private static Gen<Declared> Functions(Site s) => Pick(
        (5, () => Plain(s)),
        (When(s.Work >= RecursionTrips, s.If(Features.Recursion, 4)), () => Recursion(s)),
        (When(s.Work >= RecursionTrips, s.If(Chain.Needs, 1)), () => ListBuilder(s)));

    private static Gen<Declared> Plain(Site s) =>
        from work in Any(1, 6, 6, 36)
        from function in Signature(s, Math.Min(work, s.Work), offset: 0)
        let inner = s.Within(function, function.Work)
        from declared in Define(s, function, Pick(
            (2, () => Result(inner, function.Sort)),
            (3, () => Let(inner, function.Sort, last => Summary(last, function)))))
        select declared;

    /// <summary>One function that calls itself, or two that call each other.</summary>
    private static Gen<Declared> Recursion(Site s) =>
        from work in Any(1, 1, 6).Select(each => Math.Min(each * RecursionTrips, s.Work))
        from first in Signature(s, work, offset: 0, isRecursive: true)
        from mutual in Chance(25)
        from second in Signature(s, work, offset: 1, isRecursive: true)
        from declared in mutual
            ? Define(s, first, Recursive(s, first, second))
                .Then(1, next => Define(next, second, Recursive(s, second, first)))
            : Define(s, first, Recursive(s, first, first))
        select declared;

    /// <summary>A function that puts the result of its own call in a new record, or skips a level.</summary>
    private static Gen<Declared> ListBuilder(Site outer)
    {
        var depth = new Entity(outer.Fresh("depth"), Sort.Int) { Argument = Countdown };
        var rest = outer.NewVariable(Chain, 2);
        var function = new Entity(outer.Fresh("f"), Chain) { Parameters = [depth, rest], Work = RecursionTrips };
        var s = outer.Within(function, work: 1);
        var call = Call(s, function, depth.Value - 1);
        var cell = Phrase(Chain, $"list {{head = {Int(s.Operand)}, tail = {call}}}");
        var choice = Open(Chain, $"if {Test(s.Operand)} then {Either(cell, call, rest.Value)} else {cell}");
        var step = Either(cell, choice);
        return Define(outer, function, Open(Chain, $"if {depth} <= 0 then {Value(s.Leaf, Chain)}\n  else {step}"));
    }

    private static Gen<Entity> Signature(Site s, int work, int offset, bool isRecursive = false) =>
        from result in Pick((6, () => Any(Sort.Int)), (3, () => Any(Sort.Statement)), (2, () => AnySort(s)))
        from count in Pick(
            (14, () => Gen.Choose(0, 3)),
            (s.If(Features.ManyArguments, 2), () => Gen.Choose(4, 7)),
            (s.If(Features.ManyArguments | Wrapping, 1), () => Gen.Choose(13, 30)))
        from parameters in All(Enumerable.Range(2, count)
            .Select(position => Parameter(s, position + (32 * offset), count > 7)))
        select new Entity(s.Fresh("f", offset), result)
        {
            Parameters = isRecursive
                ? [new(s.Fresh("depth", offset), Sort.Int) { Argument = Countdown }, .. parameters]
                : parameters,
            Work = work,
        };

    private static Gen<Code> Countdown(Site s) =>
        Pick((1, () => Between(0, 4)), (s.If(Features.Division, 2), () => Index(s.Leaf) / Number(2) + 1));

    private static Gen<Entity> Parameter(Site s, int position, bool oneOfMany) => Pick(
        (oneOfMany ? 40 : 2, () => Any(s.NewVariable(Sort.Int, position))),
        (8, () => AnySort(s).Select(sort => s.NewVariable(sort, position))),
        (3, () => Any(new Entity(s.Fresh("k", position), Sort.Int) { Margins = new(), Argument = Index })),
        (2, () => Constant(s).Select(always =>
            new Entity(s.Fresh("x", position), Sort.Int) { IsAssignable = true, Argument = _ => Any(always) })));

    private static Gen<Declared> Define(Site s, Entity function, Gen<Code> body)
    {
        var parameters = Commas(function.Parameters!.Select(each => Phrase(Sort.Syntax, $"{each}: {each.Sort.Name}")));
        var result = function.Sort == Sort.Statement ? "" : $": {function.Sort.Name}";
        var rest = Phrase(Sort.Syntax, $"({parameters}){result} = {body}").Binding(function.Parameters!);
        return Declare(s, function, $"function {function}{rest}");
    }

    private static Gen<Code> Result(Site s, Sort sort) => sort == Sort.Statement ? Statement(s) : Value(s, sort);

    /// <summary>A function's last expression. It often depends on every number that the function was given.</summary>
    private static Gen<Code> Summary(Site s, Entity function)
    {
        var mixed = function.Parameters!.Where(each => each.Sort == Sort.Int && s.Symbols.Contains(each))
            .Aggregate(Atom(s), (sum, next) => sum * Number(3) + next.Value);
        return Pick(
            (1, () => Result(s with { Nesting = 0 }, function.Sort)),
            (When(function.Sort == Sort.Int, 2), () => mixed),
            (When(function.Sort == Sort.Statement, 2), () => Do($"show({mixed})")));
    }

    private static Gen<Code> Recursive(Site outer, Entity function, Entity callee)
    {
        var (s, sort) = (outer.Within(function, function.Work / RecursionTrips), function.Sort);
        var (depth, basis) = (function.Parameters![0].Value, Guarded(Summary(s, function)));
        var step = Pick(
            (3, () => Recur(s, function, callee)),
            (When(s.Nesting > 0, 2), () => Let(s, sort, inner => Recur(inner, function, callee))),
            (s.If(Features.NestedFunctions, 2), () => Captured(s, function, callee)));
        return Pick(
            (3, () => Open(sort, $"if {Infix(depth, "<=", Number(0))} then {basis}\n  else {step}")),
            (1, () => Open(sort, $"if {Infix(depth, ">", Number(0))} then {Guarded(step)}\n  else {basis}")));
    }

    /// <summary>The recursive call: in tail position, under an operator, or before other work.</summary>
    private static Gen<Code> Recur(Site s, Entity function, Entity callee)
    {
        var (sort, depth) = (function.Sort, function.Parameters![0].Value);
        var call = Call(s, callee, depth - 1);
        var accumulates = sort == Sort.Int && callee.Sort == Sort.Int;
        return Pick(
            (When(callee.Sort == sort, 4), () => call),
            (When(accumulates, 3), () => Infix(Int(s.Operand), Any("+", "+", "*", "-"), call)),
            (When(accumulates, 2), () => Infix(call, Any("+", "+", "*", "-"), Int(s.Operand))),
            (When(accumulates, 2), () => call + Call(s, callee, depth - 2)),
            (When(callee.Sort == sort, 1), () => Block(sort, Used(s, Call(s, callee, depth - 2), sort), call)),
            (s.If(Features.ForLoops, 2), () => Block(sort, Searching(s, depth, callee), Summary(s, function))),
            (2, () => Block(sort, Used(s, call, callee.Sort), Summary(s, function))));
    }

    /// <summary>
    /// A loop that recurs in some iterations only, as a search does, with values live across the call.
    /// </summary>
    private static Gen<Code> Searching(Site s, Gen<Code> depth, Entity callee) =>
        For(s with { Nesting = 1 }, new(Number(0), Hidden(Number(2)), new(), Trips: 1), (inner, i) => Block(
            Do($"{(s.Has(Features.Printi) ? "printi" : "show")}({depth + i.Value})"),
            If(Test(inner.Operand), Used(inner, Call(inner, callee, depth - 2), callee.Sort))));

    /// <summary>Each activation has a variable, which a nested function changes around the recursive call.</summary>
    private static Gen<Code> Captured(Site s, Entity function, Entity callee)
    {
        var own = s.NewVariable(Sort.Int);
        var helper = new Entity(s.Fresh("g", 1), Sort.Statement) { Parameters = [], Work = int.MaxValue };
        var inner = s.With(own, helper) with { Nesting = 0 };
        var recur = Used(inner, Call(inner, callee, function.Parameters![0].Value - 1), callee.Sort);
        var change = Do($"{own} := {own.Value * Number(2, 3) + Atom(inner)}");
        return
            from recursWithin in Chance(50)
            from declared in Variable(s, own, Int(s.Operand))
                .Then(1, next => Define(next, helper, Block(change, recursWithin ? recur : Statement(inner), change)))
            from block in Block(
                function.Sort,
                [
                    .. declared.Items,
                    Call(inner, helper),
                    recursWithin ? Statement(inner) : Block(recur, Call(inner, helper)),
                    Do($"show({own.Value})"),
                    Summary(inner, function),
                ])
            select block;
    }

    /// <param name="depth">What a recursive call passes first.</param>
    private static Gen<Code> Call(Site s, Entity callee, Gen<Code>? depth = null)
    {
        var inner = callee.Parameters!.Count > 3 ? s.Leaf : s.Operand;
        var arguments = callee.Parameters.Select((parameter, position) =>
            (position == 0 ? depth : null) ?? parameter.Argument?.Invoke(inner) ?? Value(inner, parameter.Sort));
        return Phrase(callee.Sort, $"{callee}({Commas(arguments)})");
    }

    private static Gen<Code> CallAndShow(Site s, Entity callee) => Used(s, Call(s, callee), callee.Sort);

    /// <summary>A statement that makes a call and, most often, uses its result.</summary>
    private static Gen<Code> Used(Site s, Gen<Code> call, Sort sort) => sort == Sort.Statement ? call : Pick(
        (When(sort == Sort.Int, 8), () => Do($"show({call})")),
        (When(sort == Str, 8), () => Do($"print({call})")),
        (When(sort == Chain, 12), () => Do($"dump({call})")),
        (When(CanAssign(s, sort), 4), () => Do($"{Place(s.Leaf, sort, toAssign: true)} := {call}")),
        (1, () => Do($"({call}; ())")));
}
