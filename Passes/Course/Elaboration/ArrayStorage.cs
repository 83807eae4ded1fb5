using Tiger.Ir.Core;
using Tiger.Ir.Course;
using Scope = Tiger.Ir.Course.Scope;

namespace Tiger.Passes.Course;

/// <summary>The core code that makes, fills, copies, borrows and gives back arrays.</summary>
/// <remarks>An array's contents are given by a literal for each innermost element, or by an array to copy.</remarks>
internal sealed class ArrayStorage
{
    private readonly Dictionary<CourseType, ElementRegion> regions = [];
    private readonly HashSet<CourseType> nilTypes = [];
    private readonly Dictionary<Symbol, Pool> pools = [];

    public ArrayStorage(Scope program) => program.ForEachNode((node, _) =>
    {
        if (node is ConstantValue { Type: ArrayType type })
            nilTypes.Add(type);
    });

    /// <summary>The declarations of the pools, which go before the whole program.</summary>
    public IEnumerable<Expr> Pools =>
        pools.Select(each => new Declare(each.Value.Free, new Literal(Nil.Instance, each.Key.Span), each.Key.Span));

    public bool CanBeNil(CourseType array) => nilTypes.Contains(array);

    public ElementRegion RegionOf(CourseType array) => regions.GetValueOrDefault(array)
        ?? (regions[array] = new(
            array.Span.IsNone ? "array" : array.Name, ((ArrayType)array).Element.Kind, CanBeNil(array)));

    public Expr Make(ArrayType type, Expr contents, Span span)
    {
        if (contents is Literal && type.Element is not ArrayType)
            return new NewArray(RegionOf(type), Code.Int(type.Count, span), contents, span);
        var blank = new NewArray(
            RegionOf(type), Code.Int(type.Count, span), new Literal(Constant.ZeroOf(type.Element.Kind), span), span);
        return Code.Var(blank, array => new Sequence(
            [type.Element is ArrayType inner ? SetEach(type, array, _ => Make(inner, contents, span)) : Copy(type, array, contents), array],
            span));
    }

    public Expr Copy(ArrayType type, Expr target, Expr source) =>
        Code.Let(
            source, original => SetEach(type, target, index => new Peek(RegionOf(type), original, index, target.Span)));

    /// <summary>
    /// Declares the variable with the first array of its pool, or with a new one if the pool is empty.
    /// </summary>
    public Expr[] Borrow(Symbol symbol, Variable variable, Expr contents)
    {
        var (type, span) = ((ArrayType)symbol.Type, symbol.Span);
        var pool = pools[symbol] = new(symbol.Name);
        var (cell, nil) = (new Read(pool.Cell, span), new Literal(Nil.Instance, span));
        var array = new Peek(pool.Array, cell, Code.Int(0, span), span);
        var make = new Assign(
            pool.Cell, new NewRecord([pool.Array, pool.Next], [Make(type, contents, span), nil], span), span);
        var take = new Assign(pool.Free, new Peek(pool.Next, cell, Code.Int(0, span), span), span);
        return
        [
            new Declare(pool.Cell, new Read(pool.Free, span), span),
            new If(
                new Comparison(Relation.Equal, cell, nil, span),
                make,
                new Sequence([take, Refill(type, array, contents)], span),
                span),
            new Declare(variable, array, span),
        ];
    }

    public Expr Release(Symbol symbol)
    {
        var (pool, span) = (pools[symbol], symbol.Span);
        var cell = new Read(pool.Cell, span);
        return new Sequence([new Poke(pool.Next, cell, Code.Int(0, span), new Read(pool.Free, span), span), new Assign(pool.Free, cell, span)], span);
    }

    private Expr Refill(ArrayType type, Expr old, Expr contents) => Code.Let(old, array =>
        type.Element is ArrayType inner
            ? ForEachIndex(
                type, array.Span, index => Refill(inner, new Peek(RegionOf(type), array, index, array.Span), contents))
        : contents is Literal ? SetEach(type, array, _ => contents)
        : Copy(type, array, contents));

    private For SetEach(ArrayType type, Expr array, Func<Expr, Expr> element) =>
        ForEachIndex(type, array.Span, index => new Poke(RegionOf(type), array, index, element(index), array.Span));

    private static For ForEachIndex(ArrayType type, Span span, Func<Expr, Expr> body) =>
        Code.Count(Code.Int(0, span), Code.Int(type.Count - 1, span), body);

    /// <summary>
    /// The arrays that one declaration has made and is not using: a list of cells, each with an array.
    /// </summary>
    private sealed class Pool(string name)
    {
        public Variable Free { get; } = new($"{name}.free", Kind.Reference);

        /// <summary>The cell of the array that is in use.</summary>
        public Variable Cell { get; } = new($"{name}.cell", Kind.Reference);

        public FieldRegion Array { get; } = new("array", Kind.Reference, 0);

        public FieldRegion Next { get; } = new("next", Kind.Reference, 1);
    }
}
