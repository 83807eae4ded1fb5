namespace Tiger.Backend;

/// <summary>One instruction of the finished program, and how often it ran.</summary>
/// <param name="Function">As <see cref="ListingLine.Function"/> names it.</param>
/// <param name="Block">The last label before it.</param>
internal readonly record struct ProfileEntry(string Function, string Block, Instr Instr, long Count)
{
    public Span Span => Instr.Span;

    /// <summary>Its line of the assembly.</summary>
    public string Text => new InstrText().Of(Instr);
}

/// <summary>What a run executed. SPIM's own count is greater by its six start-up instructions.</summary>
internal sealed class Profile(LinearProgram program, long[] counts, HeapUse heap) : IProfile
{
    public HeapUse Heap => heap;

    public long Instructions => counts.Sum();

    public long Loads => Entries.Where(entry => entry.Instr.Op.IsLoad()).Sum(entry => entry.Count);

    public long Stores => Entries.Where(entry => entry.Instr.Op.IsStore()).Sum(entry => entry.Count);

    public IEnumerable<Tally> Tallies => Entries.Select(entry => new Tally(entry.Function, entry.Span, entry.Count));

    /// <summary>Every instruction, in the order of the text.</summary>
    public IEnumerable<ProfileEntry> Entries
    {
        get
        {
            var (next, block) = (0, "");
            foreach (var function in program.Functions)
            {
                foreach (var instr in function.Code)
                {
                    if (instr is { Op: Op.Label, Detail: CodeLabel label })
                        block = label.Name;
                    else
                        yield return new(function.Name, block, instr, counts[next++]);
                }
            }
        }
    }
}
