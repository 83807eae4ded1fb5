using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>A variable of the file that is being written, or a constant, which has no owner.</summary>
internal sealed class Storage(Word word, ItemType type, FunctionWriter? owner)
{
    public Word Word => word;

    public ItemType Type { get; set; } = type;

    public FunctionWriter? Owner => owner;

    public Item Item => new(word, Type);
}
