namespace Tiger.Ir.Appel;

/// <summary>A typed program of EPITA's Tiger, on its way down to records and functions.</summary>
/// <param name="rules">What its operators and its library still mean.</param>
internal abstract class EpitaFamily(Exp program, TreeStage stage, AppelRules rules)
    : AppelFamily(program, stage, rules), IRunnable
{
    protected static AppelRules WithAppelsLibrary { get; } = AppelRules.Epita with { LibraryIsStrict = false };

    protected static AppelRules Lowered { get; } = WithAppelsLibrary with { LogicIsBoolean = false };

    public void Run(Host host) => new ReferenceInterpreter(host, Rules).Run(Program);
}

[Invariant("No primitives: a call of one is a call of the library, or a run-time error.")]
internal sealed class NoPrimitives(Exp program) : EpitaFamily(program, TreeStage.NoPrimitives, AppelRules.Epita);

[Invariant("The library is Appel's: what EPITA's checks or computes beyond that is written out.")]
internal sealed class PlainLibrary(Exp program) : EpitaFamily(program, TreeStage.PlainLibrary, WithAppelsLibrary);

[Invariant("The right operand of each & and | is 0 or 1, so they can mean what they do in Appel's Tiger.")]
internal sealed class PlainLogic(Exp program) : EpitaFamily(program, TreeStage.PlainLogic, Lowered);

[Invariant("No variable and no operand is without a value.")]
internal sealed class NoValueless(Exp program) : EpitaFamily(program, TreeStage.NoValueless, Lowered);

[Invariant("Nothing assigns a variable that a local class captures, so a copy of it is as good as the variable.")]
internal sealed class BoxedCaptures(Exp program) : EpitaFamily(program, TreeStage.BoxedCaptures, Lowered);

[Invariant("The program is a `let` that declares every class. Its types and functions are visible throughout it.")]
internal sealed class NoLocalClasses(Exp program) : EpitaFamily(program, TreeStage.NoLocalClasses, Lowered);

[Invariant("No classes: only functions, and records that may extend one another, as in `type B = A + {b: int}`.")]
internal sealed class NoObjects(Exp program) : EpitaFamily(program, TreeStage.NoObjects, Lowered);
