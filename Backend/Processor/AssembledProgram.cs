namespace Tiger.Backend;

/// <summary>What the assembler makes of a program. An instruction is known by its index in the text.</summary>
/// <param name="Spans">For each instruction, the statement that it comes from.</param>
/// <param name="Labels">A name for each instruction that has a label.</param>
/// <param name="Entry">The first instruction of <c>main</c>.</param>
internal sealed record AssembledProgram(
    SourceMap Sources, CpuInstruction[] Code, Span[] Spans, Dictionary<int, string> Labels, int Entry, StaticData Data)
{
    /// <summary>SPIM's start-up code comes first in the text. We leave room for it, so that addresses agree.</summary>
    public const int StartUpLength = 9;

    /// <summary>Its <c>jal main</c>.</summary>
    public const int StartUpCall = 5;

    public static int AddressOf(int index) => Simulator.TextStart + (4 * index);

    /// <summary>An address that is not a multiple of four gives an index beyond any text.</summary>
    public static uint IndexOf(int address) => uint.RotateRight((uint)(address - Simulator.TextStart), 2);

    public string NameOf(int index) => Labels.GetValueOrDefault(index) ?? $"0x{AddressOf(index):x8}";

    /// <summary>"line 12", or "line 12 of lib.s" in a program of several files.</summary>
    public string LineOf(int index)
    {
        var file = Sources.FileOf(Spans[index]);
        var line = $"line {file.LineOf(Spans[index])}";
        return Sources.Files.Count > 1 ? $"{line} of {file.Name}" : line;
    }
}
