using System.Globalization;
using System.Text.RegularExpressions;
using Tiger.Backend;

namespace Tiger.Tests;

/// <summary>Reads graphs of MIPS instructions as they are listed, so that a test can write a pass's input.</summary>
/// <remarks>Every function takes $a0 and gives $v0, and every branch goes each way half of the time.</remarks>
internal sealed partial class MipsListing
{
    private const double EvenOdds = 0.5;

    private readonly List<string> functionNames;
    private readonly List<string> tempNames = [];

    private MipsListing(List<string> functionNames) => this.functionNames = functionNames;

    public static MachineProgram Parse(string listing)
    {
        var texts = listing.Split("function ", StringSplitOptions.RemoveEmptyEntries);
        List<string> names = [.. texts.Select(text => LinesOf(text)[0])];
        var data = new Machine("()").After<VirtualMips>().Program.Data;
        return new([.. texts.Select(text => new MipsListing(names).ParseFunction(text))], data);
    }

    /// <summary>The words of a listing, so that two can be compared whatever their layout.</summary>
    public static string Words(string listing) => string.Join(' ', LinesOf(listing).SelectMany(WordsOf));

    private static string[] LinesOf(string text) =>
        text.Split(['\n', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string[] WordsOf(string line) =>
        line.Split([' ', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"B\d+:")]
    private static partial Regex BlockLabel();

    [GeneratedRegex(@"\bB(\d+)")]
    private static partial Regex BlockName();

    private static int Number(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private MachineFunction ParseFunction(string text)
    {
        var parts = BlockLabel().Split(text);
        var blocks = Array.ConvertAll(parts[1..], LinesOf);
        var successors = Array.ConvertAll(
            blocks, lines => BlockName().Matches(lines[^1]).Select(name => Number(name.Groups[1].Value)).ToArray());
        var frequencies = new Frequencies(new FlowGraph(successors), isCold: _ => false, odds: _ => EvenOdds);
        ImmutableArray<MachineBlock> parsed =
        [
            .. blocks.Select((lines, index) => new MachineBlock(
                [.. lines.Select(ParseInstruction)],
                successors[index],
                frequencies[index],
                Odds: successors[index].Length == 2 ? EvenOdds : 1)),
        ];
        return new(parts[0].Trim(), parsed, [.. tempNames.Select(name => new TempInfo(name, Kind.Int))]);
    }

    private Instr ParseInstruction(string line)
    {
        var words = WordsOf(line);
        var op = Enum.Parse<Op>(words[0], ignoreCase: true);
        var linkage = op == Op.Jr ? new Linkage(Reads: Reg.Bit(Reg.V0)) : null;
        var instr = new Instr(op, Reg.Zero, Reg.Zero, Reg.Zero, 0, Span.None) { Detail = linkage };
        foreach (var (role, word) in WordsOf(op.Syntax(onReals: false).Operands).Zip(words[1..]))
        {
            instr = role switch
            {
                "d" => instr with { D = Register(word) },
                "s" => instr with { S = Register(word) },
                "t" => instr with { T = Register(word) },
                "i" => instr with { Imm = Number(word) },
                _ when op == Op.Jal => instr with { Detail = CallOf(word) },
                _ => instr,
            };
        }
        return instr;
    }

    private Linkage CallOf(string callee) =>
        new(Reads: Reg.Bit(Reg.A0), Writes: Reg.SetOf(Reg.V0, Reg.Ra), functionNames.IndexOf(callee));

    private int Register(string name)
    {
        if (name[0] == '$')
            return Enumerable.Range(0, Reg.FirstTemp).Single(register => Reg.Name(register) == name);
        if (!tempNames.Contains(name[1..]))
            tempNames.Add(name[1..]);
        return Reg.FirstTemp + tempNames.IndexOf(name[1..]);
    }
}
