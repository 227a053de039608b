using System.Reflection;
using OptRec.GateHost;

// usage: OptRec.GateHost ASSEMBLY PROJECT_FOLDER [THE PROGRAM'S OWN ARGUMENTS]
// The gate starts this with the assembly's own runtimeconfig.json and deps.json, so that it sees what the program would see.
Console.SetIn(TextReader.Null);
var assembly = Assembly.Load(AssemblyName.GetAssemblyName(args[0]));
new Session(assembly, projectFolder: args[1], arguments: args[2..]).Serve();
