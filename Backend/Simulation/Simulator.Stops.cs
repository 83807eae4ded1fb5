using System.Runtime.InteropServices;

namespace Tiger.Backend;

/// <summary>Where the simulator may stop a program: checks, saving temporaries, and faults of the memory.</summary>
internal sealed partial class Simulator
{
    /// <summary>An address this close to $sp is one that the stack was meant to have.</summary>
    private const int LargestFrame = 1 << 24;

    private readonly List<int> saved = [];

    private void Check(int s, int t)
    {
        var check = executable.Origins[current].Instr;
        var guard = (Guard)check.Detail!;
        var (value, limit) = (guard.Value ?? s, guard.Limit ?? t);
        if (!guard.Demand.IsMetBy(value, limit))
            throw host.Fail(guard.Fault, check.Span, value, limit);
    }

    private void Push(ReadOnlySpan<int> window)
    {
        if (saved.Count + window.Length > platform.StackLimit / 4)
            throw host.OutOfStack(Whereabouts());
        try
        {
            saved.AddRange(window);
        }
        catch (OutOfMemoryException)
        {
            throw host.OutOfStack(Whereabouts());
        }
    }

    private void Pop(Span<int> window)
    {
        CollectionsMarshal.AsSpan(saved)[^window.Length..].CopyTo(window);
        CollectionsMarshal.SetCount(saved, saved.Count - window.Length);
    }

    private StopException BadAccess(int address)
    {
        var isNearTheStack = Math.Abs((long)address - registers[Reg.Sp]) < LargestFrame;
        return isNearTheStack && address <= Memory.StackTop - memory.StackBytes && address % 4 == 0
            ? host.OutOfStack(Whereabouts())
            : host.Fail(Whereabouts(), $"there is nothing at address 0x{address:x8}; try without --unchecked");
    }

    private Span Whereabouts() =>
        Whereabouts(current, registers[Reg.Ra]) is { IsNone: false } span ? span : CollectorsWhereabouts();

    /// <summary>The source of an instruction, or of the next that has one, or else of the last call.</summary>
    private Span Whereabouts(int at, int returnAddress)
    {
        var origins = executable.Origins;
        for (var i = at; i < origins.Count && origins[i].Function == origins[at].Function; i++)
        {
            if (!origins[i].Instr.Span.IsNone)
                return origins[i].Instr.Span;
        }
        return IndexOf(returnAddress - 4) is { } call ? origins[call].Instr.Span : Span.None;
    }
}
