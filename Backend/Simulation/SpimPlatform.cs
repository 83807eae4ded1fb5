using System.Diagnostics;

namespace Tiger.Backend;

/// <summary>What the simulator does as SPIM does in a terminal: the state at the start, input and output.</summary>
/// <remarks>The tests derive imitations of QtSpim and MARS from it.</remarks>
internal class SpimPlatform
{
    protected const int StandardError = 2;

    /// <summary>An address in SPIM's own start-up code, which calls <c>main</c>. It is none of ours.</summary>
    private const int Caller = Simulator.TextStart - 4;

    /// <summary>The most bytes that a program may allocate.</summary>
    public int HeapLimit { get; init; } = Host.HeapLimit;

    /// <summary>The most bytes of stack that a program may use.</summary>
    public int StackLimit { get; init; } = Host.StackLimit;

    public virtual Memory Load(StaticData data) => new(data, Segments.RoomFor(data), HeapLimit, StackLimit);

    public virtual void Start(int[] registers)
    {
        registers[Reg.Gp] = StaticData.GlobalPointer;
        registers[Reg.Sp] = Memory.StackTop;
        registers[Reg.Ra] = Caller;
    }

    public virtual void Perform(Service service, int[] registers, Memory memory, Host host)
    {
        var (a0, a1, a2) = (registers[Reg.A0], registers[Reg.A1], registers[Reg.A2]);
        ref var v0 = ref registers[Reg.V0];
        switch (service)
        {
            case Service.PrintInt: host.WriteInt(a0); break;
            case Service.PrintReal: host.WriteReal(Operators.Number(registers[Reg.F12])); break;
            case Service.PrintString: host.Write(memory.Bytes(a0)); break;
            case Service.PrintByte: host.WriteByte(a0); break;
            case Service.ReadInt: v0 = host.ReadInt(); break;
            case Service.ReadReal: registers[Reg.F0] = Operators.Bits(host.ReadReal()); break;
            case Service.ReadString: ReadString(host, memory, a0, a1); break;
            case Service.Allocate: v0 = memory.Allocate(a0); break;
            case Service.Read: v0 = ReadByte(host, memory, a1); break;
            case Service.Write: v0 = Write(host, a0, memory.Bytes(a1, Math.Max(a2, 0))); break;
            case Service.Exit: throw Host.Exit(0);
            case Service.ExitWithStatus: throw Host.Exit(a0);
            default: throw new UnreachableException($"system call {service}");
        }
    }

    /// <summary>As C's <c>fgets</c>: a line, or as much of it as leaves room for the closing zero.</summary>
    private static void ReadString(Host host, Memory memory, int address, int room)
    {
        foreach (var character in host.ReadLine(room - 1))
            memory.SetByte(address++, character);
        memory.SetByte(address, 0);
    }

    private static int ReadByte(Host host, Memory memory, int address)
    {
        var value = host.ReadByte();
        if (value < 0)
            return 0;
        memory.SetByte(address, value);
        return 1;
    }

    private static int Write(Host host, int descriptor, ReadOnlySpan<byte> bytes)
    {
        if (descriptor == StandardError)
            host.WriteError(bytes);
        else
            host.Write(bytes);
        return bytes.Length;
    }
}
