using System.Globalization;
using System.Text;

namespace Tiger.Ir;

/// <summary>How a run ended. A run that used up its fuel says nothing about the program.</summary>
internal readonly record struct Ending(int Status, bool OutOfFuel = false);

/// <summary>The world that every interpreter and the simulator run in: input, output, errors and fuel.</summary>
internal sealed class Host(SourceFile source, Stream input, Stream output, Stream errors, long fuel = long.MaxValue)
{
    /// <summary>The most bytes that a program may allocate.</summary>
    public const int HeapLimit = 1 << 30;

    /// <summary>The most bytes of stack that a program may use on the simulator.</summary>
    public const int StackLimit = 1 << 28;

    /// <summary>The most calls that may be open at once in an interpreter.</summary>
    private const int CallLimit = 200_000;

    private readonly byte[] inputBytes = new byte[4096];
    private int nextInput;
    private int inputCount;

    /// <summary>The steps that are left. An interpreter with a hot loop may count in a local and write back.</summary>
    public long Fuel { get; set; } = fuel;

    /// <summary>What the run has relied on so far. Only the reference interpreters say.</summary>
    public Reliance Reliances { get; set; }

    /// <summary>Whether an interpreter that has so many calls open may make another.</summary>
    public static bool HasRoomForCall(int openCalls) => openCalls < CallLimit && DeepStack.HasRoomBelow(openCalls);

    public Ending Run(IRunnable program)
    {
        try
        {
            program.Run(this);
            return new(0);
        }
        catch (StopException stop)
        {
            return stop.Ending;
        }
        catch (OutOfMemoryException)
        {
            return Fail(Span.None, "the heap is full").Ending;
        }
        finally
        {
            output.Flush();
            errors.Flush();
        }
    }

    public void Step()
    {
        if (--Fuel < 0)
            throw OutOfFuel();
    }

    public void Write(ReadOnlySpan<byte> bytes) => output.Write(bytes);

    public void WriteByte(int value) => output.WriteByte((byte)value);

    public void WriteInt(int value) => Write(Encoding.ASCII.GetBytes(value.ToString(CultureInfo.InvariantCulture)));

    public void WriteReal(float value) => Write(Encoding.ASCII.GetBytes(NumberText.Format(value)));

    public void WriteError(ReadOnlySpan<byte> bytes)
    {
        output.Flush();
        errors.Write(bytes);
    }

    public void Flush() => output.Flush();

    /// <summary>
    /// The next byte, or -1 at the end. Before it waits, the output is flushed, so that a prompt shows.
    /// </summary>
    public int ReadByte()
    {
        if (nextInput == inputCount)
        {
            output.Flush();
            (nextInput, inputCount) = (0, input.Read(inputBytes));
        }
        return nextInput < inputCount ? inputBytes[nextInput++] : -1;
    }

    /// <summary>As C's <c>read</c>: the bytes that have arrived, up to so many. It waits only if none has.</summary>
    public byte[] ReadBytes(int most)
    {
        if (nextInput == inputCount && most >= inputBytes.Length)
        {
            output.Flush();
            var bytes = new byte[most];
            return bytes[..input.Read(bytes)];
        }
        List<byte> arrived = [];
        while (arrived.Count < most && (arrived.Count == 0 || nextInput < inputCount))
        {
            var next = ReadByte();
            if (next < 0)
                break;
            arrived.Add((byte)next);
        }
        return [.. arrived];
    }

    /// <summary>A line with its newline, a character for each byte. What exceeds the length is left unread.</summary>
    public string ReadLine(int longest)
    {
        var line = new StringBuilder();
        var next = 0;
        while (line.Length < longest && next is not (-1 or '\n'))
        {
            next = ReadByte();
            if (next >= 0)
                line.Append((char)next);
        }
        return line.ToString();
    }

    /// <summary>The next line of any length, without its LF or CR LF.</summary>
    public byte[] ReadTextLine()
    {
        List<byte> line = [];
        var next = ReadByte();
        for (; next is >= 0 and not '\n'; next = ReadByte())
            line.Add((byte)next);
        if (next == '\n' && line is [.., (byte)'\r'])
            line.RemoveAt(line.Count - 1);
        return [.. line];
    }

    public int ReadInt() => NumberText.LeadingInt(ReadNumberLine());

    public float ReadReal() => NumberText.LeadingReal(ReadNumberLine());

    private string ReadNumberLine()
    {
        var line = ReadLine(NumberText.LongestLine);
        if (!line.EndsWith('\n'))
            Reliances |= Reliance.LenientLibrary;
        return line;
    }

    // The methods below give what to throw: unwinding is how an interpreter gets out from any depth.
    public static StopException Exit(int status) => new(new Ending(status & 0xFF));

    public static StopException OutOfFuel() => new(new Ending(Faults.ExitStatus, OutOfFuel: true));

    public StopException Fail(Fault fault, Span span, int value = 0, int limit = 0) => Fail(
        span,
        fault.Template().Replace("{0}", $"{value}").Replace("{1}", $"{limit}").Replace("{s}", limit == 1 ? "" : "s"));

    /// <param name="bytes">The size at which it is full: its limit, or less if the machine has no more to give.</param>
    public StopException OutOfHeap(Span span, int bytes = HeapLimit) =>
        Fail(span, $"the heap is full ({bytes >> 20} MB)");

    public StopException OutOfStack(Span span) => Fail(span, "the stack is full; does a recursion never end?");

    public StopException Fail(Span span, string message)
    {
        var file = source.Map.FileOf(span);
        var place = span.IsNone ? file.Name : $"{file.Name}:{file.LineOf(span)}";
        WriteError(Encoding.UTF8.GetBytes($"{place}: runtime error: {message}\n"));
        return Exit(Faults.ExitStatus);
    }
}

/// <summary>Unwinds an interpreter. It never gets past <see cref="Host.Run"/>, which gives it as a value.</summary>
internal sealed class StopException(Ending ending) : Exception("The interpreted program has stopped.")
{
    public Ending Ending => ending;
}
