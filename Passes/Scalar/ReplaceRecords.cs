using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Scalar replacement of aggregates (SRA): keeps the fields of a record that never escapes its function in temporaries.
/// </summary>
/// <remarks>
/// <code>
/// p := allocate(8); p.x := a; p.y := b; q := p;                  c := q.x
///                   p_x := a; p_y := b; q_x := p_x; q_y := p_y;  c := q_x
/// </code>
/// A copy of the reference becomes a copy of the fields. That is the same only if the record does not change
/// afterwards, so a record may be copied or updated, but not both.
/// </remarks>
internal sealed class ReplaceRecords() : FunctionPass<LinkedCfg>(
    "replace-records", "Scalar replacement of aggregates (SRA): keeps local records in temporaries")
{
    /// <summary>Each copy of a record becomes a move for every field, and the fields need registers.</summary>
    private const int MostFields = 8;

    protected override Function Run(Function function)
    {
        if (!function.Blocks.Any(block => block.Body.Any(IsAllocation)))
            return function;
        var escapes = new EscapeAnalysis(function);
        if (!function.Instructions().Any(each => IsAllocation(each) && IsReplaced(each.Target)))
            return function;
        Dictionary<(Temp Record, Region Field), Temp> scalars = [];
        return function.Expand((instruction, editor, output) =>
        {
            output.AddRange(instruction switch
            {
                Load i when IsReplaced(i.Place.Base) => [new Move(i.Target, At(i.Place), i.Span)],
                Store i when IsReplaced(i.Place.Base) => [new Move(At(i.Place), i.Value, i.Span)],
                Check i when IsReplaced(i.Value) => [],
                Move i when IsReplaced(i.Target) => SetFields(field => Scalar((Temp)i.Source, field)),
                Invoke i when IsReplaced(i.Target) => SetFields(field => Constant.ZeroOf(field.Kind)),
                _ => [instruction],
            });

            IEnumerable<Instruction> SetFields(Func<Region, Operand> valueOf) => escapes.FieldsOf(instruction.Target!)!
                .Select(field => new Move(Scalar(instruction.Target!, field), valueOf(field), instruction.Span));

            Temp At(Place place) => Scalar((Temp)place.Base, place.Region);

            Temp Scalar(Temp record, Region field)
            {
                if (!scalars.ContainsKey((record, field)))
                    scalars[(record, field)] = editor.NewTemp(field.Kind, field.Name);
                return scalars[(record, field)];
            }
        });

        bool IsReplaced(Operand? operand) => operand is Temp temp && escapes.FieldsOf(temp) is not null;
    }

    private static bool IsAllocation(Instruction instruction) =>
        instruction is Invoke { Routine: Routine.Allocate, Arguments: [Integer, ..] };

    /// <summary>Groups the temporaries that are copied to one another, and finds what each group is used for.</summary>
    private sealed class EscapeAnalysis
    {
        private readonly DisjointSets groups;
        private readonly Dictionary<int, Uses> uses = [];

        public EscapeAnalysis(Function function)
        {
            groups = new(function.TempCount);
            foreach (var instruction in function.Instructions())
            {
                if (instruction is Move { Target.Kind: Kind.Reference, Source: Temp source } copy)
                    groups.Join(copy.Target.Id, source.Id);
            }
            foreach (var parameter in function.Parameters)
                Escape(parameter);
            foreach (var block in function.Blocks)
            {
                // The temporary that has the newest record of this block, as long as no other has it too.
                Temp? fresh = null;
                for (var position = 0; position < block.Size; position++)
                {
                    Note(block[position], fresh);
                    if (IsAllocation(block[position]))
                        fresh = block[position].Target;
                    else if (block[position] is Move move && (move.Source == fresh || move.Target == fresh))
                        fresh = null;
                }
            }
        }

        /// <summary>The fields that are used of a temporary's records; null if they must stay in memory.</summary>
        public List<Region>? FieldsOf(Temp temp) =>
            temp.Kind == Kind.Reference && UsesOf(temp) is { CanBeReplaced: true } found ? found.Fields : null;

        private void Note(Instruction instruction, Temp? fresh)
        {
            switch (instruction)
            {
                case Load load when RecordOf(load.Place) is { } record:
                    UsesOf(record).Add(load.Place.Region);
                    Escape(load.Target);
                    break;
                case Store store when RecordOf(store.Place) is { } record:
                    UsesOf(record).Add(store.Place.Region);
                    UsesOf(record).IsUpdated |= record != fresh;
                    Escape(store.Value);
                    break;
                case Move { Target.Kind: Kind.Reference, Source: Temp source }:
                    UsesOf(source).IsCopied = true;
                    break;

                // Only new records reach a group that does not escape, so this check passes.
                case Check { Demand: Demand.Differs, Limit: Nil }:
                case Invoke when IsAllocation(instruction):
                    break;
                default:
                    Escape(instruction.Target);
                    foreach (var operand in instruction.Reads())
                        Escape(operand);
                    break;
            }
        }

        private static Temp? RecordOf(Place place) =>
            place is { Region: FieldRegion, Base: Temp { Kind: Kind.Reference } record, Displacement: 0 }
                ? record
                : null;

        /// <summary>Notes a reference that comes from elsewhere, goes elsewhere, or is compared.</summary>
        private void Escape(Operand? operand)
        {
            if (operand is Temp { Kind: Kind.Reference } temp)
                UsesOf(temp).Escapes = true;
        }

        private Uses UsesOf(Temp temp)
        {
            var group = groups.Find(temp.Id);
            if (!uses.ContainsKey(group))
                uses[group] = new();
            return uses[group];
        }
    }

    private sealed class Uses
    {
        public List<Region> Fields { get; } = [];

        public bool Escapes { get; set; }

        public bool IsCopied { get; set; }

        /// <summary>Whether there is a store other than those that fill a new record.</summary>
        public bool IsUpdated { get; set; }

        public bool CanBeReplaced => !Escapes && !(IsCopied && IsUpdated) && Fields.Count <= MostFields;

        public void Add(Region field)
        {
            if (Fields.Count <= MostFields && !Fields.Contains(field))
                Fields.Add(field);
        }
    }
}
