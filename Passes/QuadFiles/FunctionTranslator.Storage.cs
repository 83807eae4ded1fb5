using Tiger.Ir.Cfg;
using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>The work of <see cref="TranslateQuadFile"/> on one function: its variables.</summary>
/// <remarks>
/// No array outlives its call, so no garbage collector is needed: a call takes each local array from a pool,
/// a list of cells that earlier calls have given back, and makes a new one only when the pool is empty.
/// </remarks>
internal sealed partial class FunctionTranslator
{
    private readonly List<(Global Pool, Temp Cell)> borrowed = [];

    private void MakeVariables()
    {
        if (function.IsMain)
            quads.AddRange(shared.Pools.Values.Select(pool => new Store(Place.Of(pool), Nil.Instance, span)));
        foreach (var item in function.Locals)
        {
            span = item.Name.Span;
            Operand initial = !item.Type.IsArray ? Constant.ZeroOf(item.Type.Kind)
                : function.IsMain ? NewArray(item.Type)
                : Borrow(item);
            Write(item.Name, initial);
        }
    }

    private Temp NewArray(ItemType type)
    {
        var length = new Integer(type.Length);
        if (type.Length >= ElementRegion.LengthLimit)
            quads.Add(new Check(Fault.HugeSize, Demand.Below, length, new Integer(ElementRegion.LengthLimit), span));
        var array = Allocate(words: Math.Min(type.Length, ElementRegion.LengthLimit) + 1);
        quads.Add(new Store(Place.Of(shared.RegionOf(type).Length, array), length, span));
        return array;
    }

    private Temp Borrow(Item item)
    {
        var (pool, isEmpty, done) = (shared.Pools[item], labelCount++, labelCount++);
        var cell = Fetch(Place.Of(pool));
        borrowed.Add((pool, cell));
        JumpIf(Relation.Equal, cell, Nil.Instance, isEmpty);
        quads.Add(new Store(Place.Of(pool), Fetch(Place.Of(shared.Next, cell)), span));
        Fill(
            item.Type,
            Fetch(Place.Of(shared.Held, cell)),
            new Integer(item.Type.Length),
            Constant.ZeroOf(item.Type.Kind));
        quads.Add(new Jump(done, span));

        quads.Add(new Label(isEmpty, span));
        var array = NewArray(item.Type);
        quads.Add(new Move(cell, Allocate(words: 2), span));
        quads.Add(new Store(Place.Of(shared.Held, cell), array, span));
        quads.Add(new Label(done, span));
        return Fetch(Place.Of(shared.Held, cell));
    }

    private void GiveBackArrays()
    {
        foreach (var (pool, cell) in borrowed)
        {
            quads.Add(new Store(Place.Of(shared.Next, cell), Fetch(Place.Of(pool)), span));
            quads.Add(new Store(Place.Of(pool), cell, span));
        }
    }

    private void Fill(ItemType type, Operand array, Operand count, Operand value)
    {
        var (index, done) = (Compute(Kind.Int, temp => new Move(temp, Integer.Zero, span)), labelCount++);
        var body = labelCount;
        JumpIf(Relation.GreaterOrEqual, index, count, done);
        quads.Add(new Store(new(shared.RegionOf(type), array, index), value, span));
        quads.Add(new Binary(index, Operator.Add, index, Integer.One, span));
        quads.Add(new Branch(Relation.Less, index, count, body, done, span));
        quads.Add(new Label(done, span));
    }

    private Operand Read(Word word, Kind wanted) => Convert(Read(word), wanted);

    private Operand Read(Word word) => names.Variable(word) switch
    {
        null => word.Value!,
        var item => shared.Globals.TryGetValue(item, out var global) ? Fetch(Place.Of(global)) : TempOf(item),
    };

    private void Write(Word target, Operand value)
    {
        var item = names.Variable(target)!;
        value = Convert(value, SharedStorage.KindOf(item.Type));
        quads.Add(shared.Globals.TryGetValue(item, out var global)
            ? new Store(Place.Of(global), value, span)
            : new Move(TempOf(item), value, span));
    }

    private Operand Convert(Operand value, Kind wanted) =>
        value.Kind == wanted ? value
        : value is Integer number ? Real.Of(number.Value)
        : Compute(Kind.Real, result => new Unary(result, Conversion.ToReal, value, span));

    /// <summary>An array of the main function lasts as long as one in a pool, so no object is ever garbage.</summary>
    private Temp Allocate(int words) => Compute(Kind.Reference, result =>
        new Invoke(result, Routine.Allocate, [new Integer(4 * words)], span)
        {
            Site = AllocationSite.Unknown with { IsPooled = true },
        });

    private Temp Fetch(Place place) => Compute(place.Region.Kind, result => new Load(result, place, span));

    private Temp Compute(Kind kind, Func<Temp, Instruction> instruction)
    {
        var result = NewTemp(kind);
        quads.Add(instruction(result));
        return result;
    }

    private Temp TempOf(Item item) =>
        temps.GetValueOrDefault(item) ?? (temps[item] = NewTemp(SharedStorage.KindOf(item.Type), item.Name.Text));

    private Temp NewTemp(Kind kind, string name = "") => new(tempCount++, name, kind);
}
