namespace Tiger.Ir.Cfg;

/// <summary>Sets up <see cref="Liveness"/> for temporaries, which go by their ids.</summary>
internal static class TempLiveness
{
    /// <param name="isWanted">The temporaries to follow; all of them, if it is left out.</param>
    public static Liveness Of(Function function, Func<Temp, bool>? isWanted = null)
    {
        var (reads, writes) = (new int[function.Blocks.Length][], new int[function.Blocks.Length][]);

        // Each holds the last block, counted from 1, that read or wrote the temporary.
        var (readIn, writtenIn) = (new int[function.TempCount], new int[function.TempCount]);
        List<int> read = [], written = [];
        for (var stamp = 1; stamp <= function.Blocks.Length; stamp++)
        {
            var block = function.Blocks[stamp - 1];
            for (var position = 0; position < block.Size; position++)
            {
                foreach (var operand in block[position].Reads())
                {
                    if (operand is Temp temp && writtenIn[temp.Id] != stamp && (isWanted?.Invoke(temp) ?? true))
                        Note(temp, stamp, readIn, read);
                }
                if (block[position].Target is { } target)
                    Note(target, stamp, writtenIn, written);
            }
            (reads[stamp - 1], writes[stamp - 1]) = (Drain(read), Drain(written));
        }
        return new(function.Graph.Successors, reads, writes);
    }

    private static void Note(Temp temp, int stamp, int[] stamps, List<int> noted)
    {
        if (stamps[temp.Id] != stamp)
            noted.Add(temp.Id);
        stamps[temp.Id] = stamp;
    }

    private static int[] Drain(List<int> ids)
    {
        ids.Sort();
        var set = ids.ToArray();
        ids.Clear();
        return set;
    }
}
