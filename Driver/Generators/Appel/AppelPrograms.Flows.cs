using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.AppelSorts;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

// Values that flow through copies, calls and memory, where an optimiser must follow every path to know them.
internal static partial class AppelPrograms
{
    private const Features Flowing = Features.Records | Features.Recursion | Features.Arrays | Features.ForLoops;

    private static Gen<Code> Flow(Site s) => Pick(
        (3, () => CopiedRecords(s)),
        (When(MayDeclareFunction(s), 3), () => PassedIndex(s)),
        (When(MayDeclareFunction(s), 2), () => BaseCases(s)));

    /// <summary>Two records that stay local, and that may be copied, updated, compared, or all of these.</summary>
    private static Gen<Code> CopiedRecords(Site s)
    {
        var (p, q) = (new Entity(s.Fresh("p"), Sort.Syntax), new Entity(s.Fresh("q", 1), Sort.Syntax));
        var record = Phrase(Sort.Syntax, $"point {{x = {Int(s.Leaf)}, y = {Between(1, 9)}}}");
        var loop = For(s.Reserve(2), Few(5), (_, i) =>
        {
            var step = Pick(
                (3, () => Do($"{q} := {p}")),
                (4, () => Do($"{p} := point {{x = {q}.y + {i}, y = {p}.x}}")),
                (2, () => Do($"{p}.x := {p}.x + {i}")),
                (1, () => Do($"show({p} = {q})")));
            return Block(step, If(Infix(i.Value, Relations(), Between(1, 4)), step));
        });
        return Do($"let var {p} := {record} var {q} := {record} in {loop}; show({p}.x); show({q}.x - {q}.y) end")
            .Binding(p, q);
    }

    /// <summary>An index goes down a recursion and through a field. A reckless one may leave its array.</summary>
    private static Gen<Code> PassedIndex(Site s)
    {
        var (f, a, p) = (Name("f", 0), Name("a", 1), Name("p", 2));
        var (depth, k) = (Local(s, "depth", 3), Local(s, "k", 4));
        var index = s.IsReckless ? Number(0, 4, 8, 8, 9, -1) : Number(0, 4, 8);
        var next = Pick(
            (2, () => Either(k.Value, index)),
            (2, () => Phrase(Sort.Syntax, $"{p}.x")),
            (When(s.IsReckless, 1), () => k.Value + 1));
        var access = Do($"show({a}[{k}]); {p}.x := {Either(k.Value, index)}");
        var body = Do($"if {depth} > 0 then ({f}({depth} - 1, {next}); {access})");
        var function = Phrase(Sort.Syntax, $"function {f}({depth}: int, {k}: int) = {body}").Binding(depth, k);
        var call = Do($"{f}({Hidden(Between(1, 3))}, {index})");
        return Do($"let var {a} := ints [9] of 1 var {p} := point {{x = 0, y = 0}} {function} in {call}; {call} end")
            .Binding(f, a, p);

        Entity Name(string prefix, int offset) => new(s.Fresh(prefix, offset), Sort.Syntax);
    }

    /// <summary>A tree recursion with two base cases, whose tests say much about those of its calls.</summary>
    private static Gen<Code> BaseCases(Site s)
    {
        var (f, n) = (new Entity(s.Fresh("f"), Sort.Syntax), Local(s, "n", 1));
        var leaf = Either(n.Value, Between(0, 3), Phrase(Sort.Int, $"(show({n}); 1)"));
        var both = Phrase(Sort.Syntax, $"{f}({n} - 1) {Any("+", "-")} {f}({n} - {Between(1, 3)})");
        var second = Infix(n.Value, Any("=", "=", "<=", ">"), Between(2, 6));
        var body = Open(Sort.Syntax, $"if {n} < {Between(1, 2)} then {leaf} else if {second} then {leaf} else {both}");
        var function = Phrase(Sort.Syntax, $"function {f}({n}: int): int = {body}").Binding(n);
        return Do($"let {function} in show({f}({Hidden(Between(0, 5))})) end").Binding(f);
    }
}
