using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Tiger.Backend;

/// <summary>What the simulator does besides arithmetic: system calls, checks, saving temporaries, and errors.</summary>
internal sealed partial class Simulator
{
    private const int StandardError = 2;

    /// <summary>An address this close to $sp is one that the stack was meant to have.</summary>
    private const int LargestFrame = 1 << 24;

    private readonly List<int> saved = [];

    private void SystemCall()
    {
        var (a0, a1, a2) = (registers[Reg.A0], registers[Reg.A1], registers[Reg.A2]);
        ref var v0 = ref registers[Reg.V0];
        switch ((Service)v0)
        {
            case Service.PrintInt: host.WriteInt(a0); break;
            case Service.PrintReal: host.WriteReal(Operators.Number(registers[Reg.F12])); break;
            case Service.PrintString: host.Write(memory.Bytes(a0)); break;
            case Service.PrintByte: host.WriteByte(a0); break;
            case Service.ReadInt: v0 = host.ReadInt(); break;
            case Service.ReadReal: registers[Reg.F0] = Operators.Bits(host.ReadReal()); break;
            case Service.Allocate: v0 = memory.Allocate(a0) ?? throw host.OutOfHeap(Whereabouts()); break;
            case Service.Read: v0 = ReadByte(a1); break;
            case Service.Write: v0 = Write(a0, memory.Bytes(a1, Math.Max(a2, 0))); break;
            case Service.Exit: throw Host.Exit(0);
            case Service.ExitWithStatus: throw Host.Exit(a0);
            default: throw new UnreachableException($"system call {v0}");
        }
    }

    private int ReadByte(int address)
    {
        if (host.ReadByte() is not (>= 0 and var value))
            return 0;
        memory.SetByte(address, value);
        return 1;
    }

    private int Write(int descriptor, ReadOnlySpan<byte> bytes)
    {
        if (descriptor == StandardError)
            host.WriteError(bytes);
        else
            host.Write(bytes);
        return bytes.Length;
    }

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
        if (saved.Count + window.Length > Host.StackLimit / 4)
            throw host.OutOfStack(Whereabouts());
        saved.AddRange(window);
    }

    private void Pop(Span<int> window)
    {
        CollectionsMarshal.AsSpan(saved)[^window.Length..].CopyTo(window);
        CollectionsMarshal.SetCount(saved, saved.Count - window.Length);
    }

    private StopException BadAccess(int address)
    {
        var isNearTheStack = Math.Abs((long)address - registers[Reg.Sp]) < LargestFrame;
        return isNearTheStack && address <= Memory.StackTop - Host.StackLimit
            ? host.OutOfStack(Whereabouts())
            : host.Fail(Whereabouts(), $"there is nothing at address 0x{address:x8}; try without --unchecked");
    }

    /// <summary>The source of the running instruction, or of the next that has one, or else of the last call.</summary>
    private Span Whereabouts()
    {
        var origins = executable.Origins;
        for (var i = current; i < origins.Count && origins[i].Function == origins[current].Function; i++)
        {
            if (!origins[i].Instr.Span.IsNone)
                return origins[i].Instr.Span;
        }
        return IndexOf(registers[Reg.Ra] - 4) is { } call ? origins[call].Instr.Span : Span.None;
    }
}
