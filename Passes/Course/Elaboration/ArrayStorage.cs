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
    private readonly Dictionary<Symbol, ArrayPool> pools = [];

    public ArrayStorage(Scope program) => program.ForEachNode((node, _) =>
    {
        if (node is ConstantValue { Type: ArrayType type })
            nilTypes.Add(type);
    });

    /// <summary>The declarations of the pools, which go before the whole program.</summary>
    public IEnumerable<Expr> Pools =>
        pools.Select(each => new Declare(each.Value.Free, new Literal(Nil.Instance, each.Key.Span), each.Key.Span));

    public bool CanBeNil(CourseType array) => nilTypes.Contains(array);

    public ElementRegion RegionOf(CourseType array)
    {
        var name = array.Span.IsNone ? "array" : array.Name;
        return regions.GetValueOrDefault(array)
            ?? (regions[array] = new(name, ((ArrayType)array).Element.Kind, CanBeNil(array)));
    }

    public Expr Make(ArrayType type, Expr contents, Span span)
    {
        var code = new CoreForms(span);
        var filled = new NewArray(RegionOf(type), code.Int(type.Count), contents, span);
        if (contents is Literal && type.Element is not ArrayType)
            return filled;
        return code.Var(filled with { Value = code.Zero(type.Element.Kind) }, array => code.Do(
            type.Element is ArrayType inner
                ? SetEach(type, array, _ => Make(inner, contents, span), code)
                : Copy(type, array, contents, code),
            array));
    }

    public Expr Copy(ArrayType type, Expr target, Expr source, CoreForms code) =>
        code.Let(source, original => SetEach(type, target, index => code.Load(RegionOf(type), original, index), code));

    /// <summary>Declares the variable with the first array of its pool, or with a new one if there is none.</summary>
    public Expr[] Borrow(Symbol symbol, Variable variable, Expr contents)
    {
        var (type, code) = ((ArrayType)symbol.Type, new CoreForms(symbol.Span));
        var pool = pools[symbol] = new(symbol.Name);
        var (cell, nil) = (code.Read(pool.Cell), code.Zero(Kind.Reference));
        var array = code.Load(pool.Array, cell);
        var newCell = new NewRecord([pool.Array, pool.Next], [Make(type, contents, symbol.Span), nil], symbol.Span);
        return
        [
            code.Declare(pool.Cell, code.Read(pool.Free)),
            code.If(
                code.Compare(cell, Relation.Equal, nil),
                code.Assign(pool.Cell, newCell.RewriteBottomUp(AsPooled)),
                code.Do(code.Assign(pool.Free, code.Load(pool.Next, cell)), Refill(type, array, contents, code))),
            code.Declare(variable, array),
        ];
    }

    public Expr Release(Symbol symbol)
    {
        var (pool, code) = (pools[symbol], new CoreForms(symbol.Span));
        var cell = code.Read(pool.Cell);
        return code.Do(code.Store(pool.Next, cell, code.Int(0), code.Read(pool.Free)), code.Assign(pool.Free, cell));
    }

    private static Expr AsPooled(Expr expr) => expr is Creation creation ? creation with { IsPooled = true } : expr;

    private Expr Refill(ArrayType type, Expr old, Expr contents, CoreForms code) => code.Let(old, array =>
        contents is Literal ? SetEach(type, array, _ => contents, code) : Copy(type, array, contents, code));

    private For SetEach(ArrayType type, Expr array, Func<Expr, Expr> element, CoreForms code) => code.Count(
        code.Int(0), code.Int(type.Count - 1), index => code.Store(RegionOf(type), array, index, element(index)));

    /// <summary>The idle arrays of one declaration: a list of cells, each with an array.</summary>
    private sealed class ArrayPool(string name)
    {
        public Variable Free { get; } = new($"{name}.free", Kind.Reference);

        /// <summary>The cell of the array that is in use.</summary>
        public Variable Cell { get; } = new($"{name}.cell", Kind.Reference);

        public FieldRegion Array { get; } = new("array", Kind.Reference, 0);

        public FieldRegion Next { get; } = new("next", Kind.Reference, 1);
    }
}
