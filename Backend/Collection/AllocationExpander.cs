namespace Tiger.Backend;

/// <summary>The work of <see cref="ExpandAllocations"/>: the fast paths, slow paths and their maps.</summary>
internal sealed class AllocationExpander(DataBuilder data, SizeClasses classes, CollectorEntry entry, RootTables roots)
{
    private readonly Dictionary<Request, Datum> records = [];
    private readonly List<Instr> slowPaths = [];
    private int count;

    /// <summary>The return address of the latest call or slow path, to which a map that follows belongs.</summary>
    private CodeLabel? site;

    public LinearFunction Expand(LinearFunction function)
    {
        slowPaths.Clear();
        var expanded = function.Expanded((instr, code) =>
        {
            switch (instr.Detail)
            {
                case Request request: Allocate(instr, request, code); break;
                case FrameMap map: Attach(map, code); break;
                case var _ when instr.Op != Op.Keep: code.Add(instr); break;
            }
        });
        return expanded with { Code = [.. expanded.Code, .. slowPaths] };
    }

    /// <summary>What must follow any code that uses $k1, or that may change the limit of a class.</summary>
    public Instr[] LoadPinnedLimit(Span span) =>
        classes.Pinned is { } pinned ? [new(Op.Lw, Reg.K1, Reg.Gp, Reg.Zero, classes.LimitOf(pinned), span)] : [];

    private void Attach(FrameMap map, List<Instr> code)
    {
        if (code[^1].Op == Op.Jal)
        {
            count++;
            site = new($"site.{count}");
            code.Add(Instr.Label(site));
        }
        roots.Add(site!, map);
    }

    private void Allocate(Instr instr, Request request, List<Instr> code)
    {
        count++;
        site = new($"site.{count}");
        var slow = new CodeLabel($"slow.{count}");
        var done = new CodeLabel($"allocated.{count}");
        var isLarge = request.Bytes > SizeClasses.LargestCell;
        code.AddRange(
            isLarge ? [Instr.Jump(slow, instr.Span)]
            : request.Bytes is null ? TakeCellOfAnySize(instr, request, slow)
            : TakeCell(instr, request, slow));
        code.Add(Instr.Label(done));

        var record = RecordOf(request);
        var counter = isLarge ? new AllocationCounter(request.Bytes) : null;
        slowPaths.Add(Instr.Label(slow));
        if (request.Bytes is null)
            slowPaths.Add(new(Op.Sw, Reg.Zero, Reg.Gp, instr.S, record.Offset, instr.Span) { Detail = record });
        slowPaths.AddRange(
            entry.Save(Reg.Ra, instr.Span),
            new(Op.Addiu, Reg.K1, Reg.Gp, Reg.Zero, record.Offset, instr.Span) { Detail = record },
            new(Op.Jal, Reg.Zero, Reg.Zero, Reg.Zero, 0, instr.Span) { Detail = CollectorEntry.Label },
            Instr.Label(site),
            entry.Restore(Reg.Ra, instr.Span),
            entry.LoadResult(instr.D, instr.Span) with { Detail = counter });
        slowPaths.AddRange([.. LoadPinnedLimit(instr.Span), Instr.Jump(done, instr.Span)]);
    }

    private List<Instr> TakeCell(Instr instr, Request request, CodeLabel slow)
    {
        var (cell, span) = (instr.D, instr.Span);
        var spare = classes.Pinned is null ? Reg.K1 : Reg.Scratch;
        var limit = request == classes.Pinned ? Reg.K1 : spare;
        var counter = new AllocationCounter(request.Bytes);
        List<Instr> code = [new(Op.Lw, cell, Reg.Gp, Reg.Zero, classes.NextOf(request), span) { Detail = counter }];
        if (request != classes.Pinned)
            code.Add(new(Op.Lw, limit, Reg.Gp, Reg.Zero, classes.LimitOf(request), span));
        code.AddRange(
            new(Op.Beq, Reg.Zero, cell, limit, 0, span) { Detail = slow },
            new(Op.Addiu, spare, cell, Reg.Zero, SizeClasses.CellBytes(request), span),
            new(Op.Sw, Reg.Zero, Reg.Gp, spare, classes.NextOf(request), span) { Detail = classes.Tables });
        return code;
    }

    /// <summary>The target may be the register of an operand, and is then written last.</summary>
    private List<Instr> TakeCellOfAnySize(Instr instr, Request request, CodeLabel slow)
    {
        var (size, column, span) = (instr.S, instr.T, instr.Span);
        var next = classes.NextOf(request);
        var counter = new AllocationCounter(Bytes: null);
        var cell = instr.Reads(instr.D) ? Reg.K1 : instr.D;
        List<Instr> code =
        [
            new(Op.Sltiu, Reg.K1, size, Reg.Zero, SizeClasses.LargestCell + 1, span) { Detail = counter },
            new(Op.Beq, Reg.Zero, Reg.K1, Reg.Zero, 0, span) { Detail = slow },
            new(Op.Lw, cell, column, Reg.Zero, next, span),
            new(Op.Lw, Reg.Scratch, column, Reg.Zero, classes.LimitOf(request), span),
            new(Op.Beq, Reg.Zero, cell, Reg.Scratch, 0, span) { Detail = slow },
            new(Op.Addu, Reg.K1, cell, size, 0, span),
            new(Op.Sw, Reg.Zero, column, Reg.K1, next, span) { Detail = classes.Tables },
        ];
        if (cell != instr.D)
            code.Add(new(Op.Subu, instr.D, Reg.K1, size, 0, span));
        code.AddRange(LoadPinnedLimit(span));
        return code;
    }

    /// <summary>The request as the collector reads it. A slow path fills in a size that is no constant.</summary>
    private Datum RecordOf(Request request)
    {
        var (firstReference, referencesEnd, isZeroed) = request.Contents;
        var integers = request.Contents.Integers;
        var table = classes.Tables.Address + classes.OffsetOf(request);
        if (!records.TryGetValue(request, out var record))
        {
            record = data.Table(
                "gc.request",
                [request.Bytes ?? 0, table, firstReference, referencesEnd, isZeroed ? 1 : 0, integers]);
            records[request] = record;
        }
        return record;
    }
}
