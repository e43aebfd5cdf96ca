using Mono.Cecil;

namespace Ddr2.Tests.Firmware;

/// <summary>The assemblies built for nanoFramework, which the build copies into a folder of their own.</summary>
internal sealed class FirmwareAssemblies : IAssemblyResolver
{
    private readonly Dictionary<string, AssemblyDefinition> loaded = [];

    public ModuleDefinition this[string name] => Load(name).MainModule;

    public AssemblyDefinition Resolve(AssemblyNameReference name) => Load(name.Name);

    public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Load(name.Name);

    public void Dispose() => loaded.Values.ToList().ForEach(assembly => assembly.Dispose());

    private AssemblyDefinition Load(string name)
    {
        if (!loaded.TryGetValue(name, out AssemblyDefinition? assembly))
        {
            string path = Path.Combine(AppContext.BaseDirectory, "NanoFramework", $"{name}.dll");
            loaded[name] = assembly = AssemblyDefinition.ReadAssembly(path, new ReaderParameters { AssemblyResolver = this });
        }

        return assembly;
    }
}
