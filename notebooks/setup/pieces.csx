// `#!pieces FILE` runs the cells of another chapter that start with "// Piece:", as they were last saved.
class LoadPieces : Microsoft.DotNet.Interactive.Commands.KernelCommand
{
    public string File { get; set; }

    public static void AddTo(Microsoft.DotNet.Interactive.Kernel kernel)
    {
        const string Name = "#!pieces";
        if (kernel.KernelInfo.SupportedDirectives.Any(known => known.Name == Name))
            return;
        var directive = new Microsoft.DotNet.Interactive.Directives.KernelActionDirective(Name)
        {
            Description = "Runs the pieces of STRCS that another chapter holds.",
            Parameters = { new("--file") { AllowImplicitName = true, Required = true, TypeHint = "file" } },
        };
        kernel.AddDirective<LoadPieces>(directive, async (command, cell) =>
        {
            try
            {
                foreach (string code in ChapterPieces.Read(command.File))
                    await kernel.SendAsync(new Microsoft.DotNet.Interactive.Commands.SubmitCode(code));
            }
            catch (InputFileException problem)
            {
                cell.Fail(cell.Command, message: problem.Message);
            }
        });
    }
}

LoadPieces.AddTo(Microsoft.DotNet.Interactive.Kernel.Root);
