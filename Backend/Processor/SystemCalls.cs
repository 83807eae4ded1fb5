using System.Text;

namespace Tiger.Backend;

/// <summary>SPIM's system calls for anyone's assembly. They reach the three standard streams, and no file.</summary>
/// <remarks>Those that need no distrust of their arguments are <see cref="SpimPlatform"/>'s.</remarks>
internal sealed class SystemCalls(int[] r, Memory memory, Host host, Action<Diagnostic> warn)
{
    private const int StandardInput = 0, StandardOutput = 1, StandardError = 2;

    /// <summary>One <c>read</c> gives at most so many bytes, whatever it asks for.</summary>
    private const int LongestRead = 1 << 20;

    private readonly SpimPlatform platform = new();
    private bool hasPassedSpimHeap;

    /// <summary>The memory that the last call filled with input.</summary>
    public ByteRange Filled { get; private set; }

    /// <summary>The memory that the last call printed, with a string's closing zero.</summary>
    public ByteRange Sent { get; private set; }

    public void Perform(Span span)
    {
        var service = (Service)r[Reg.V0];
        Filled = Sent = default;
        switch (service)
        {
            case Service.PrintDouble:
                host.Write(Encoding.ASCII.GetBytes(NumberText.FormatDouble(RegisterPair.Read(r, Reg.F12))));
                break;
            case Service.PrintString: PrintString(r[Reg.A0]); break;
            case Service.ReadDouble:
                RegisterPair.Write(r, Reg.F0, NumberText.LeadingDouble(host.ReadLine(NumberText.LongestLine)));
                break;
            case Service.ReadString: ReadString(r[Reg.A0], r[Reg.A1]); break;
            case Service.ReadByte: r[Reg.V0] = ReadByte(span); break;
            case Service.Allocate: r[Reg.V0] = Allocate(span, r[Reg.A0]); break;
            case Service.Open: throw new CpuException(CpuErrors.OpensFile(span));
            case Service.Read: r[Reg.V0] = Read(span, r[Reg.A0], r[Reg.A1], r[Reg.A2]); break;
            case Service.Write: r[Reg.V0] = Write(span, r[Reg.A0], r[Reg.A1], r[Reg.A2]); break;
            case Service.Close: r[Reg.V0] = Close(span, r[Reg.A0]); break;
            case < Service.PrintInt or > Service.ExitWithStatus:
                throw new CpuException(CpuErrors.UnknownService(span, (int)service));
            default: platform.Perform(service, r, memory, host); break;
        }
    }

    private void PrintString(int address)
    {
        var length = 0;
        while (memory.Byte(address + length) != 0)
            length++;
        host.Write(BytesAt(address, length + 1).AsSpan(0, length));
    }

    private byte[] BytesAt(int address, int count)
    {
        List<byte> bytes = [];
        while (bytes.Count < count)
            bytes.Add((byte)memory.Byte(address + bytes.Count));
        Sent = new(address, bytes.Count);
        return [.. bytes];
    }

    private void Fill(int address, ReadOnlySpan<byte> bytes)
    {
        for (var index = 0; index < bytes.Length; index++)
            memory.SetByte(address + index, bytes[index]);
        Filled = new(address, bytes.Length);
    }

    private void ReadString(int address, int room)
    {
        if (room > 0)
            Fill(address, Encoding.Latin1.GetBytes(host.ReadLine(room - 1) + '\0'));
    }

    private int ReadByte(Span span)
    {
        var value = host.ReadByte();
        if (value >= 0)
            return (sbyte)value;
        warn(SpimTraps.EndOfInput(span));
        return '\n';
    }

    private int Allocate(Span span, int bytes)
    {
        if (bytes < 0)
            throw new CpuException(CpuErrors.NegativeAllocation(span, bytes));
        var address = memory.Allocate(bytes);
        if (!hasPassedSpimHeap && address - StaticData.Start + bytes > SpimTraps.DataAndHeapBytes)
        {
            hasPassedSpimHeap = true;
            warn(SpimTraps.LargeHeap(span));
        }
        return address;
    }

    private int Read(Span span, int descriptor, int address, int count)
    {
        if (descriptor != StandardInput)
            throw new CpuException(CpuErrors.BadDescriptor(span, descriptor, "reading"));
        var bytes = host.ReadBytes(Math.Clamp(count, 0, LongestRead));
        Fill(address, bytes);
        return bytes.Length;
    }

    private int Write(Span span, int descriptor, int address, int count)
    {
        if (descriptor is not (StandardOutput or StandardError))
            throw new CpuException(CpuErrors.BadDescriptor(span, descriptor, "writing"));
        var bytes = BytesAt(address, count);
        if (descriptor == StandardError)
            host.WriteError(bytes);
        else
            host.Write(bytes);
        return bytes.Length;
    }

    private static int Close(Span span, int descriptor) => descriptor is >= StandardInput and <= StandardError
        ? 0
        : throw new CpuException(CpuErrors.BadDescriptor(span, descriptor, "closing"));
}

internal readonly record struct ByteRange(int Start, int Count)
{
    public IEnumerable<int> Addresses => Enumerable.Range(Start, Count);
}
