using System.Reflection;
using Mono.Cecil;

namespace Shortfall.EndToEnd.Tests;

/// <summary>
/// No folder of a project may use a folder that uses it, directly or through others. A folder is a namespace, so each
/// subfolder counts as one, and so does the project's root.
/// </summary>
/// <remarks>
/// The check reads compiled code. It cannot see the use of a constant, whose value the compiler copies.
/// </remarks>
public class FolderCycleTests
{
    [Theory]
    [InlineData("Shortfall.Graph")]
    [InlineData("Shortfall.Pipeline")]
    [InlineData("Shortfall.Studies")]
    public void The_folders_of_a_project_form_no_cycle(string assemblyName)
    {
        var cycle = FindCycle(Assembly.Load(assemblyName), rootNamespace: "Shortfall");

        Assert.True(cycle.Count == 0, $"These folders form a cycle:\n{string.Join('\n', cycle)}");
    }

    [Fact]
    public void A_cycle_is_found_through_a_signature_a_lambda_and_an_iterator()
    {
        const string Root = "Shortfall.EndToEnd.Tests.CycleExample";

        var cycle = FindCycle(typeof(FolderCycleTests).Assembly, Root);

        string[] expected =
        [
            $"{Root} -> {Root}.Lambdas: UserInSignature uses UserInLambda",
            $"{Root}.Lambdas -> {Root}.Iterators: UserInLambda uses UserInIterator",
            $"{Root}.Iterators -> {Root}: UserInIterator uses UserInSignature",
        ];
        Assert.Equal(expected, cycle.Select(use => use.ToString()));
    }

    /// <summary>One use for each step of a shortest cycle. Empty if there is no cycle.</summary>
    private static List<Use> FindCycle(Assembly assembly, string rootNamespace)
    {
        using var module = ModuleDefinition.ReadModule(assembly.Location);
        var usesByFolder = module
            .GetTypes()
            .SelectMany(UsesOf)
            .Where(use => use.From != use.To)
            .Where(use => IsInside(use.From) && IsInside(use.To))
            .DistinctBy(use => (use.From, use.To))
            .ToLookup(use => use.From);
        Assert.NotEmpty(usesByFolder);

        var folders = usesByFolder.Select(uses => uses.Key).Order(StringComparer.Ordinal);
        var cycles = folders.Select(folder => ShortestWayBack(folder, usesByFolder));
        return cycles.Where(cycle => cycle.Count > 0).MinBy(cycle => cycle.Count) ?? [];

        bool IsInside(string folder) => folder.StartsWith(rootNamespace, StringComparison.Ordinal);
    }

    /// <summary>Searches breadth first. Empty if no uses lead from the folder back to it.</summary>
    private static List<Use> ShortestWayBack(string start, ILookup<string, Use> usesByFolder)
    {
        HashSet<string> reached = [];
        var ways = new Queue<(string End, List<Use> Steps)>([(start, [])]);
        while (ways.TryDequeue(out var way))
        {
            foreach (var use in usesByFolder[way.End])
            {
                if (use.To == start)
                    return [.. way.Steps, use];
                if (reached.Add(use.To))
                    ways.Enqueue((use.To, [.. way.Steps, use]));
            }
        }

        return [];
    }

    /// <summary>The uses of types of the same assembly.</summary>
    private static IEnumerable<Use> UsesOf(TypeDefinition type)
    {
        object?[] mentioned =
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. AttributesOf(type),
            .. ConstraintsOf(type),
            .. type.Fields,
            .. type.Fields.SelectMany(AttributesOf),
            .. type.Properties.SelectMany(AttributesOf),
            .. type.Methods.SelectMany(MentionedIn),
        ];
        return mentioned.SelectMany(TypesIn).Select(used => new Use(Outermost(type), Outermost(used)));
    }

    private static IEnumerable<object?> MentionedIn(MethodDefinition method)
    {
        var body = method.Body ?? new Mono.Cecil.Cil.MethodBody(method);
        return
        [
            method,
            .. AttributesOf(method),
            .. ConstraintsOf(method),
            .. body.Variables.Select(variable => variable.VariableType),
            .. body.ExceptionHandlers.Select(handler => handler.CatchType),
            .. body.Instructions.Select(instruction => instruction.Operand),
        ];
    }

    private static IEnumerable<TypeReference> AttributesOf(Mono.Cecil.ICustomAttributeProvider owner) =>
        owner.CustomAttributes.Select(attribute => attribute.AttributeType);

    private static IEnumerable<TypeReference> ConstraintsOf(IGenericParameterProvider owner) =>
        owner.GenericParameters.SelectMany(parameter => parameter.Constraints).Select(each => each.ConstraintType);

    /// <summary>The assembly's own types that make up a type or a member's signature.</summary>
    private static IEnumerable<TypeDefinition> TypesIn(object? mentioned)
    {
        if (mentioned is TypeDefinition own)
            return [own];

        object[] parts = mentioned switch
        {
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments],
            TypeSpecification arrayOrReference => [arrayOrReference.ElementType],
            GenericInstanceMethod generic => [generic.ElementMethod, .. generic.GenericArguments],
            MethodReference method => [method.DeclaringType, method.ReturnType, .. method.Parameters],
            ParameterDefinition parameter => [parameter.ParameterType],
            FieldReference field => [field.DeclaringType, field.FieldType],
            _ => [],
        };
        return parts.SelectMany(TypesIn);
    }

    /// <summary>The compiler puts lambdas and iterators into nested types, which have no namespace.</summary>
    private static TypeDefinition Outermost(TypeDefinition type) =>
        type.IsNested ? Outermost(type.DeclaringType) : type;

    private sealed record Use(TypeDefinition User, TypeDefinition Used)
    {
        public string From => User.Namespace;

        public string To => Used.Namespace;

        public override string ToString() => $"{From} -> {To}: {User.Name} uses {Used.Name}";
    }
}
