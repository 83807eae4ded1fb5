namespace Tiger.Ir.Core;

/// <summary>The one place that knows the parts of every core form, so that a pass names only what it changes.</summary>
internal static class Traversal
{
    /// <summary>Replaces each direct part, in the order of evaluation. An unchanged node is not copied.</summary>
    public static Expr MapParts(this Expr expr, Func<Expr, Expr> map)
    {
        var parts = new PartMapper(map);
        return expr switch
        {
            Literal or Read or Break => expr,
            Arithmetic e => parts.Change(e.Left, e.Right) is var (a, b) ? e with { Left = a, Right = b } : e,
            Sequence e => parts.Change(e.Items) is { } items ? new Sequence(items, e.Span) : e,
            Declare e => parts.Change(e.Value) is { } value ? e with { Value = value } : e,
            Assign e => parts.Change(e.Value) is { } value ? e with { Value = value } : e,
            Converted e => parts.Change(e.Value) is { } value ? e with { Value = value } : e,
            Comparison e => parts.Change(e.Left, e.Right) is var (a, b) ? e with { Left = a, Right = b } : e,
            StringOrder e => parts.Change(e.Left, e.Right) is var (a, b) ? e with { Left = a, Right = b } : e,
            And e => parts.Change(e.Left, e.Right) is var (a, b) ? e with { Left = a, Right = b } : e,
            Or e => parts.Change(e.Left, e.Right) is var (a, b) ? e with { Left = a, Right = b } : e,
            If e => parts.Change(e.Test, e.Then, e.Else) is var (a, b, c) ? new If(a, b, c, e.Span) : e,
            While e => parts.Change(e.Test, e.Body) is var (a, b) ? e with { Test = a, Body = b } : e,
            For e => parts.Change(e.Low, e.High, e.Body) is var (a, b, c) ? e with { Low = a, High = b, Body = c } : e,
            Repeat e => parts.Change(e.Body, e.Test) is var (a, b) ? e with { Body = a, Test = b } : e,
            Leave e => parts.Change(e.Value) is { } value ? e with { Value = value } : e,
            Define e => parts.Change(e.Body) is { } body ? e with { Body = body } : e,
            Apply e => parts.Change(e.Arguments) is { } arguments ? e with { Arguments = arguments } : e,
            ApplyRoutine e => parts.Change(e.Arguments) is { } arguments ? e with { Arguments = arguments } : e,
            NewRecord e => parts.Change(e.Values) is { } values ? e with { Values = values } : e,
            NewArray e => parts.Change(e.Length, e.Value) is var (a, b) ? e with { Length = a, Value = b } : e,
            Get e => parts.Change(e.Base, e.Index) is var (a, b) ? e with { Base = a, Index = b } : e,
            UncheckedGet e => parts.Change(e.Base, e.Index) is var (a, b) ? e with { Base = a, Index = b } : e,
            Set e => parts.Change(e.Base, e.Index, e.Value) is var (a, b, c) ? new Set(e.Region, a, b, c, e.Span) : e,
            UncheckedSet e => parts.Change(e.Base, e.Index, e.Value) is var (a, b, c)
                ? new UncheckedSet(e.Region, a, b, c, e.Span)
                : e,
            Require e => parts.Change(e.Value, e.Limit) is var (a, b) ? e with { Value = a, Limit = b } : e,
            _ => throw new ArgumentException($"Unknown core form {expr.GetType().Name}.", nameof(expr)),
        };
    }

    /// <summary>Rewrites every node, parts before wholes.</summary>
    public static Expr RewriteBottomUp(this Expr root, Func<Expr, Expr> rewrite)
    {
        Func<Expr, Expr> descend = null!;
        descend = expr => rewrite(expr.MapParts(descend));
        return descend(root);
    }

    /// <summary>Visits every node, parts before wholes.</summary>
    public static void ForEachNode(this Expr root, Action<Expr> visit) => root.RewriteBottomUp(expr =>
    {
        visit(expr);
        return expr;
    });

    public static List<Expr> Parts(this Expr expr)
    {
        List<Expr> parts = [];
        expr.MapParts(part =>
        {
            parts.Add(part);
            return part;
        });
        return parts;
    }

    /// <summary>Maps some parts, and gives null when none of them changed.</summary>
    private readonly struct PartMapper(Func<Expr, Expr> map)
    {
        public Expr? Change(Expr only) => map(only) is var mapped && !ReferenceEquals(mapped, only) ? mapped : null;

        public (Expr, Expr)? Change(Expr first, Expr second) => (Change(first), Change(second)) switch
        {
            (null, null) => null,
            var (a, b) => (a ?? first, b ?? second),
        };

        public (Expr, Expr, Expr)? Change(Expr first, Expr second, Expr third) =>
            (Change(first), Change(second), Change(third)) switch
            {
                (null, null, null) => null,
                var (a, b, c) => (a ?? first, b ?? second, c ?? third),
            };

        public ImmutableArray<Expr>? Change(ImmutableArray<Expr> parts)
        {
            ImmutableArray<Expr>.Builder? changed = null;
            for (var i = 0; i < parts.Length; i++)
            {
                if (Change(parts[i]) is { } mapped)
                    (changed ??= parts.ToBuilder())[i] = mapped;
            }
            return changed?.DrainToImmutable();
        }
    }
}
