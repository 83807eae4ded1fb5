using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Base pointers for derived pointers: keeps an object's address alive for as long as a pointer into it is.
/// </summary>
/// <remarks>
/// <code>
/// AddressedCfg:  p := a + 4;  top: x := p[0]; f(x);              p := p + 4; ...
/// RootedCfg:     p := a + 4;  top: x := p[0]; f(x); @keep(p, a); p := p + 4; ...
/// </code>
/// The collector knows an object only by its address, and a derived pointer may even lie outside its object. So each
/// gets a second temporary that holds its base, and that is read after every safe point by an instruction which emits
/// nothing (Appel, section 13.7). Copy propagation then removes most of those temporaries again.
/// </remarks>
internal sealed class KeepBases() : Pass<AddressedCfg, RootedCfg>(
    "keep-bases", "Base pointers: keeps the object of each derived pointer alive where the collector may run")
{
    public override RootedCfg Run(AddressedCfg input)
    {
        var safePoints = new SafePoints(input.Functions);
        return new([.. input.Functions.Select(each => safePoints.AreIn(each) ? Keep(each, safePoints) : each)]);
    }

    private static Function Keep(Function function, SafePoints safePoints)
    {
        var derived = new DerivedPointers(function);
        var liveAcross = derived.LiveAcross(safePoints);
        if (liveAcross.Count == 0)
            return function;
        var editor = new FunctionEditor(function);
        var bases = NameBases(liveAcross.Values.SelectMany(live => live), derived, editor);
        foreach (var (index, block) in function.Blocks.Index())
        {
            List<Instruction> body = [];
            foreach (var (position, quad) in block.Body.Index())
            {
                body.Add(quad);
                if (quad.Target is { } target && bases.TryGetValue(target, out var kept))
                    body.Add(new Move(kept, BaseOf(derived.SourceOf(quad)), quad.Span));
                foreach (var pointer in liveAcross.GetValueOrDefault((index, position), []))
                    body.Add(new Invoke(null, Routine.Keep, [pointer, bases[pointer]], quad.Span));
            }
            body.RemoveAll(quad => quad is Move move && move.Source == move.Target);
            editor.SetBody(index, body);
        }
        return Tidy(editor.Finish());

        Operand BaseOf(Operand? source) =>
            source is Temp temp && bases.TryGetValue(temp, out var kept) ? kept : source ?? Nil.Instance;
    }

    /// <summary>A temporary for the base of each pointer, and of each that those are computed from.</summary>
    private static Dictionary<Temp, Temp> NameBases(
        IEnumerable<Temp> pointers, DerivedPointers derived, FunctionEditor editor)
    {
        Dictionary<Temp, Temp> bases = [];
        for (Stack<Temp> pending = new(pointers); pending.TryPop(out var pointer);)
        {
            if (bases.ContainsKey(pointer))
                continue;
            bases[pointer] = editor.NewTemp(Kind.Reference, "base");
            foreach (var source in derived.Definitions[pointer].Select(derived.SourceOf).OfType<Temp>())
            {
                if (derived.Contains(source))
                    pending.Push(source);
            }
        }
        return bases;
    }

    private static Function Tidy(Function function) =>
        new DropDeadCode<RootedCfg>().Run(new PropagateCopies<RootedCfg>().Run(new([function]))).Functions[0];
}
