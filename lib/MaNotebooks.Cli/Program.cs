using System.Globalization;
using MaNotebooks.Cli;

// Options and tables mean the same on every machine.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
return await Tool.RunAsync(args, Console.Out, Console.Error);
