using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Ddr2.Tests.Firmware;

/// <summary>nanoFramework does not run static initialisers on first use, so one may find another class's statics still empty.</summary>
internal static class StaticInitialiser
{
    /// <summary>The static fields of other classes that a type's initialiser can reach, by any chain of calls.</summary>
    public static IEnumerable<FieldDefinition> ForeignFields(TypeDefinition type) =>
        from method in ReachableFrom(type.Methods.Where(IsInitialiser))
        from instruction in method.Body.Instructions
        where instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda
        let field = ((FieldReference)instruction.Operand).Resolve()
        where field.DeclaringType != type && !IsCoreLibrary(field.Module) && !IsFilledOnDemand(field.DeclaringType)
        select field;

    private static HashSet<MethodDefinition> ReachableFrom(IEnumerable<MethodDefinition> roots)
    {
        HashSet<MethodDefinition> reached = [];
        var pending = new Queue<MethodDefinition>(roots);
        while (pending.TryDequeue(out MethodDefinition? method))
        {
            if (method is { HasBody: true } && !IsCoreLibrary(method.Module) && reached.Add(method))
            {
                method.Body.Instructions.SelectMany(Callees).ToList().ForEach(pending.Enqueue);
            }
        }

        return reached;
    }

    /// <summary>Once an object exists, any of its virtual methods may run: by an interface, an override or a format string.</summary>
    private static IEnumerable<MethodDefinition> Callees(Instruction instruction) => (instruction.OpCode.Code, instruction.Operand) switch
    {
        (Code.Newobj, MethodReference constructor) => [constructor.Resolve(), .. VirtualMethods(constructor.DeclaringType)],
        (Code.Box or Code.Constrained, TypeReference type) => VirtualMethods(type),
        (_, MethodReference method) => [method.Resolve()],
        _ => [],
    };

    private static IEnumerable<MethodDefinition> VirtualMethods(TypeReference? type) => type?.Resolve() is TypeDefinition definition
        ? [.. definition.Methods.Where(method => method.IsVirtual), .. VirtualMethods(definition.BaseType)]
        : [];

    private static bool IsInitialiser(MethodDefinition method) => method is { IsConstructor: true, IsStatic: true };

    private static bool IsCoreLibrary(ModuleDefinition module) => module.Assembly.Name.Name == "mscorlib";

    /// <summary>The compiler's caches of delegates, where they have no initialiser to wait for.</summary>
    private static bool IsFilledOnDemand(TypeDefinition type) => type.Name.StartsWith('<') && !type.Methods.Any(IsInitialiser);
}
