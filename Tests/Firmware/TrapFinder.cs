using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Ddr2.Tests.Firmware;

/// <summary>Reads an assembly's metadata and IL for each <see cref="Trap"/>.</summary>
internal static class TrapFinder
{
    public static List<Sighting> Search(ModuleDefinition module) =>
        [.. module.GetTypes()
            .SelectMany(type => InType(type).Select(found => new Sighting(found.Trap, Outermost(type).Name, found.Place)))
            .Distinct()];

    private static TypeDefinition Outermost(TypeDefinition type) => type.IsNested ? Outermost(type.DeclaringType) : type;

    private static IEnumerable<(Trap Trap, string Place)> InType(TypeDefinition type) =>
    [
        .. InSignatures([type, type.BaseType, .. type.Interfaces.Select(each => each.InterfaceType)]).Select(trap => (trap, type.FullName)),
        .. type.Fields.SelectMany(field => InSignature(field.FieldType).Select(trap => (trap, field.FullName))),
        .. type.Methods.SelectMany(method => InMethod(method).Select(trap => (trap, method.FullName))),
        .. StaticInitialiser.ForeignFields(type).Select(field => (Trap.ForeignStaticInInitialiser, $"{type.Name} uses {field.FullName}")),
    ];

    private static IEnumerable<Trap> InMethod(MethodDefinition method) => !method.HasBody ? InMember(method) :
    [
        .. InMember(method),
        .. If(method.DeclaringType.IsInterface, Trap.DefaultInterfaceMember),
        .. InSignatures(method.Body.Variables.Select(local => local.VariableType)),
        .. method.Body.Instructions.SelectMany(InInstruction),
    ];

    private static IEnumerable<Trap> InInstruction(Instruction instruction) =>
    [
        .. InMember(instruction.Operand as MemberReference),
        .. If(instruction.OpCode.Code == Code.Localloc, Trap.StackAllocation),
        .. If(IsChecked(instruction.OpCode), Trap.CheckedArithmetic),
        .. If(TreatsEnumAsObject(instruction), Trap.EnumAsText),
        .. If(MakesPointer(instruction), Trap.RawPointer),
    ];

    private static IEnumerable<Trap> InMember(MemberReference? member) => member switch
    {
        TypeReference type => InSignature(type),
        FieldReference field => InSignatures([field.DeclaringType, field.FieldType]),
        MethodReference method =>
        [
            .. If(method.HasGenericParameters || method.IsGenericInstance, Trap.Generics),
            .. InSignatures([method.DeclaringType, method.ReturnType, .. method.Parameters.Select(each => each.ParameterType)]),
        ],
        _ => [],
    };

    private static IEnumerable<Trap> InSignatures(IEnumerable<TypeReference?> types) => types.SelectMany(InSignature);

    private static IEnumerable<Trap> InSignature(TypeReference? type) => type switch
    {
        PointerType or FunctionPointerType or PinnedType => [Trap.RawPointer],
        ArrayType { Rank: > 1 } => [Trap.RectangularArray],
        GenericInstanceType when type.FullName.StartsWith("System.Func`", StringComparison.Ordinal) => [Trap.Func],
        GenericInstanceType or { HasGenericParameters: true } => [Trap.Generics],
        TypeSpecification wrapper => InSignature(wrapper.ElementType),
        _ => [],
    };

    /// <summary>The compiler also emits conv.ovf.i, unasked, for a 64-bit array index.</summary>
    private static bool IsChecked(OpCode opCode) =>
        opCode.Name.Contains(".ovf", StringComparison.Ordinal) && opCode.Code is not (Code.Conv_Ovf_I or Code.Conv_Ovf_I_Un);

    /// <summary>A box may reach a format string by any route, so no enum may be boxed at all.</summary>
    private static bool TreatsEnumAsObject(Instruction instruction) =>
        instruction is { OpCode.Code: Code.Box or Code.Constrained, Operand: TypeReference type } && type.Resolve() is { IsEnum: true };

    /// <summary>A cast such as <c>*(uint*)address</c> names no pointer type in IL, only a conversion to a native integer.</summary>
    private static bool MakesPointer(Instruction instruction) => instruction.OpCode.Code is Code.Conv_I or Code.Conv_U;

    private static Trap[] If(bool isSeen, Trap trap) => isSeen ? [trap] : [];
}
