using System.Text;
using Tiger.Backend;

namespace Tiger.Tests;

/// <summary>QtSpim as its user sees it: the host's input and output are the console window.</summary>
/// <remarks>To use one a second time is to choose Clear Registers and then Run: the memory stays as it was.</remarks>
internal sealed class QtSpimImitation : SpimPlatform
{
    private const int LongestString = 9999;

    private Memory? memory;

    /// <summary>What each call printed. QtSpim decodes each by itself.</summary>
    public List<byte[]> Pieces { get; } = [];

    public override Memory Load(StaticData data) =>
        memory ??= new(data, Segments.WindowedDataBytes, HeapLimit, StackLimit);

    public override void Start(int[] registers)
    {
        base.Start(registers);
        registers[Reg.Gp] = 0;
    }

    public override void Perform(Service service, int[] registers, Memory memory, Host host)
    {
        switch (service)
        {
            case Service.PrintString:
                var text = memory.Bytes(registers[Reg.A0]);
                Pieces.Add(text[..Math.Min(text.Length, LongestString)].ToArray());
                host.Write(Pieces[^1]);
                break;
            case Service.Read or Service.Write:
                throw new AssertionException($"{service} does not reach QtSpim's window");
            case Service.PrintReal or Service.ReadInt or Service.ReadReal:
                throw new AssertionException($"{service} depends on the system that QtSpim runs on");
            default:
                base.Perform(service, registers, memory, host);
                break;
        }
    }
}

/// <summary>MARS on the command line, in a terminal that takes UTF-8.</summary>
internal sealed class MarsImitation : SpimPlatform
{
    /// <summary>How often it has called <c>write</c>, which leaves a box in MARS's window.</summary>
    public int Writes { get; private set; }

    public override Memory Load(StaticData data) => new(data, Segments.WindowedDataBytes, HeapLimit, StackLimit);

    public override void Start(int[] registers)
    {
        base.Start(registers);
        registers[Reg.Ra] = 0;
    }

    public override void Perform(Service service, int[] registers, Memory memory, Host host)
    {
        switch (service)
        {
            case Service.PrintString:
                host.Write(FromLatin1(memory.Bytes(registers[Reg.A0])));
                break;
            case Service.PrintByte:
                host.Write(FromLatin1([(byte)registers[Reg.A0]]));
                break;
            case Service.PrintReal or Service.ReadInt or Service.ReadReal or Service.ReadString:
                throw new AssertionException($"{service} does something else on MARS");
            default:
                Writes += service == Service.Write ? 1 : 0;
                base.Perform(service, registers, memory, host);
                break;
        }
    }

    private static byte[] FromLatin1(ReadOnlySpan<byte> bytes) =>
        Encoding.UTF8.GetBytes(Encoding.Latin1.GetString(bytes));
}
