namespace Tiger.Backend;

/// <summary>Every instruction and pseudo-instruction, with its forms and what SPIM 8 expands each to.</summary>
/// <remarks>The rows are in the other parts of this class. In each, <c>x</c> is the <see cref="Expander"/>.</remarks>
internal sealed partial class InstructionSet
{
    private static readonly string[] OfTheKernel =
        ["mfc0", "mtc0", "cfc1", "ctc1", "eret", "rfe", "cache", "tlbp", "tlbr", "tlbwi", "tlbwr"];

    private static readonly string[] OfRelease2 =
        ["di", "ehb", "ei", "ext", "ins", "mfhc1", "mthc1", "rdhwr", "rotr", "rotrv", "seb", "seh", "synci", "wsbh"];

    /// <summary>SPIM reserves these too, for coprocessors and features that it does not have.</summary>
    private static readonly string[] Unsimulated =
    [
        "bc2f", "bc2fl", "bc2t", "bc2tl", "cfc0", "cfc2", "cop2", "ctc0", "ctc2", "deret", "ldc2", "ldxc1", "luxc1",
        "lwc2", "lwxc1", "mfc2", "mfhc2", "mtc2", "mthc2", "pref", "prefx", "rdpgpr", "sdbbp", "sdc2", "sdxc1", "suxc1",
        "swc2", "swxc1", "wrpgpr",
    ];

    private static readonly InstructionSet All = new();

    private readonly Dictionary<string, List<InstructionForm>> forms = [];

    private InstructionSet()
    {
        AddArithmetic();
        AddShifts();
        AddProducts();
        AddComparisons();
        AddMoves();
        AddAccesses();
        AddUnalignedAccesses();
        AddBranches();
        AddOrderedBranches();
        AddJumpsAndTraps();
        AddReals();
    }

    public static IReadOnlyDictionary<string, List<InstructionForm>> Forms => All.forms;

    public static List<InstructionForm>? FormsOf(string mnemonic) => All.forms.GetValueOrDefault(mnemonic);

    public static bool IsMnemonic(string name) => All.forms.ContainsKey(name)
        || OfTheKernel.Contains(name) || OfRelease2.Contains(name) || Unsimulated.Contains(name);

    /// <summary>The error for an instruction that has no form.</summary>
    public static Diagnostic WhyNot(AsmCommand command) =>
        OfTheKernel.Contains(command.Name) ? AssemblerErrors.OfTheKernel(command)
        : OfRelease2.Contains(command.Name) ? AssemblerErrors.OfRelease2(command)
        : AssemblerErrors.UnknownInstruction(command, All.forms.Keys);

    private void Row(string name, Action<Expander> expand) => Add(name, new([], (x, _) => expand(x)));

    private void Row<TA>(string name, OperandKind<TA> a, Action<Expander, TA> expand) =>
        Add(name, new([a], (x, all) => expand(x, a.Read(x, all[0]))));

    private void Row<TA, TB>(string name, OperandKind<TA> a, OperandKind<TB> b, Action<Expander, TA, TB> expand) =>
        Add(name, new([a, b], (x, all) => expand(x, a.Read(x, all[0]), b.Read(x, all[1]))));

    private void Row<TA, TB, TC>(
        string name, OperandKind<TA> a, OperandKind<TB> b, OperandKind<TC> c, Action<Expander, TA, TB, TC> expand) =>
        Add(name, new([a, b, c], (x, all) => expand(x, a.Read(x, all[0]), b.Read(x, all[1]), c.Read(x, all[2]))));

    private void Add(string name, InstructionForm form)
    {
        forms.TryAdd(name, []);
        forms[name].Add(form);
    }
}
