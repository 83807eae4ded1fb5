using Tiger.Ir.Cfg;
using Tiger.Ir.Core;
using Tiger.Ir.Course;
using Tiger.Passes;
using Tiger.Passes.Course;
using Tiger.Passes.QuadFiles;
using Tiger.Syntax.Course;

namespace Tiger.Driver;

internal static partial class PassTable
{
    public static CourseRules? RulesOf(Dialect dialect) => dialect switch
    {
        Dialect.GtString => CourseRules.String,
        Dialect.GtFixed => CourseRules.Fixed,
        Dialect.GtFloat => CourseRules.Float,
        Dialect.GtStatic => CourseRules.Static,
        Dialect.Appel or Dialect.Epita or Dialect.Quads => null,
    };

    private static Chain<FullCore> Course(Chain<SourceText> chain, Settings settings) => chain
        .Then(new Lex(CourseLexicon.Of(RulesOf(settings.Dialect)!), settings.Diagnostics))
        .Then(new Parse(RulesOf(settings.Dialect)!, settings.Diagnostics))
        .Then(new ResolveNames(settings.Diagnostics))
        .Then(bound => RulesOf(settings.Dialect)!.Shape == Shape.Functions ? Functions(bound, settings) : bound)
        .Then(new CheckTypes(settings.Diagnostics))
        .Then(new CheckControl(settings.Diagnostics))
        .Then(new FindWarnings(settings.Diagnostics))
        .Then(new SplitChainedAssignments())
        .Then(new AddFinalReturns())
        .Then(new InsertPromotions())
        .Then(new SplitRecords())
        .Then(new CopyArrayArguments())
        .Then(new FlattenArrays())
        .O1(new CountLoops())
        .Then(new ExpandFor())
        .Then(new ReuseStorage())
        .Then(new Elaborate());

    private static Chain<CourseBound> Functions(Chain<CourseBound> chain, Settings settings) => chain
        .Then(new CheckDeclarations(settings.Diagnostics))
        .Then(new CallMain(settings.Diagnostics));

    private static Chain<Quads> QuadText(Chain<SourceText> chain, Settings settings) => chain
        .Then(new ParseQuadFile(settings.Diagnostics))
        .Then(new CheckQuadFile(settings.Diagnostics))
        .Then(new LowerStaticFormat())
        .Then(new TranslateQuadFile(settings.Checked));
}
