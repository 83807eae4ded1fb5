namespace Tiger.Backend;

/// <summary>Spilling: sends values to memory and back wherever more are live than there are registers.</summary>
/// <remarks>
/// <code>
/// SplitMips:  addiu %a, %n, -1      SpilledMips:  addiu  %a, %n, -1
///             jal   fib                           spill  %n, [0]
///             addu  %b, %n, %r                    jal    fib
///                                                 reload %n, [0]
///                                                 addu   %b, %n, %r
/// </code>
/// Spilling before colouring splits a live range just where it must be split, and keeps the interference graph
/// sparse. A call leaves room for as many values as its callee is forecast to leave registers alone. A
/// constant is never stored, but computed again: that is rematerialisation.
/// </remarks>
/// <param name="isLocal">Whether this is the local allocator, which keeps nothing in a register between blocks.</param>
internal sealed class SpillValues(bool isLocal) : Pass<SplitMips, SpilledMips>(
    "spill-values",
    isLocal
        ? "Local spilling: keeps values in memory between blocks"
        : "Spilling and rematerialisation: sends values to memory where registers run short")
{
    public override SpilledMips Run(SplitMips input)
    {
        var functions = input.Functions.ToBuilder();
        var clobbers = new Clobbers(input.Program);
        clobbers.RecordCalleesFirst(index =>
        {
            var function = functions[index];
            ulong ClobbersOf(int callee) => clobbers.OfCall(index, callee);
            var accesses = Live.AccessesOfTemps(function);
            var exact = accesses.SolveIfAffordable();

            // Past the cut-off the function is allocated locally. Then a block need only know what it must fetch from
            // memory, and which of its results some block may want from there.
            var liveness = exact ?? new Liveness(new(In: accesses.Reads, Out: accesses.Writes));
            var spillsLocally = isLocal || exact is null;
            var pressure = new Pressure(function, liveness, ClobbersOf);
            if (spillsLocally || pressure.IsTooHigh)
                functions[index] = new Spiller(function, liveness, pressure, ClobbersOf, spillsLocally).Run();
            return pressure.Forecast | clobbers.WrittenBy(function);
        });
        return new(input.Program with { Functions = functions.ToImmutable() });
    }
}
