using System.Text;

namespace MaNotebooks.Tests;

public class NotebookLanguageTests : WithMachine
{
    // NAME stands where the language is named. Every other "polyglot-notebook" is the reader's, or does no harm.
    private const string Saved = """
        {"cells":[ {"cell_type":"code","source":["\"polyglot-notebook\"", "polyglot-notebook", "// größer 𝜆"],
        	"metadata":{"language_info":{"name":"polyglot-notebook"},"vscode":{"languageId":"NAME"},"tags":["exercise"]},
           "outputs":[{"data":{"application/json":{"name":"polyglot-notebook","x":1.50E3}}}]} ],
         "metadata":{"kernelspec":{"name":".net-csharp"},"language_info":{"version":"14.0", "name" : "NAME"},
           "name":"polyglot-notebook"}}
        """;

    [Theory]
    [InlineData("", "\n")]
    [InlineData("\uFEFF", "\r\n")]
    public void Only_the_names_of_the_language_change(string mark, string newLine)
    {
        string Text(string name) => mark + Saved.ReplaceLineEndings(newLine).Replace("NAME", name);
        string path = Write("mine.ipynb", Text("polyglot-notebook"));
        Assert.True(NotebookLanguage.NeedsMending(path));
        NotebookLanguage.Mend(path);
        Assert.Equal(Encoding.UTF8.GetBytes(Text("csharp")), File.ReadAllBytes(path));
        Assert.False(NotebookLanguage.NeedsMending(path));
    }

    [Theory]
    [InlineData(".net-csharp", ".net-fsharp")]
    [InlineData("]} ],", "]} ")]
    public void A_notebook_in_another_language_or_a_damaged_one_is_left_alone(string part, string changed) =>
        Assert.False(NotebookLanguage.NeedsMending(
            Write("mine.ipynb", Saved.Replace("NAME", "polyglot-notebook").Replace(part, changed))));

    [Fact]
    public void Every_chapter_names_the_language_that_VS_Code_knows() => Assert.All(Project.Chapters, path =>
    {
        Assert.Equal("csharp", JsonFile.ReadObject(path).At("metadata", "language_info", "name").ToString());
        Assert.False(NotebookLanguage.NeedsMending(path));
    });

    [Fact]
    [Trait("Speed", "Slow")]
    public void Setup_mends_a_notebook_in_a_subfolder()
    {
        Project.Succeed("new", At("book"));
        string path = Write("book/notebooks/mine/own.ipynb", Saved.Replace("NAME", "polyglot-notebook"));
        Assert.Contains("own.ipynb", RunTool(At("book"), "setup", "--jupyter").Text);
        Assert.Equal(Saved.Replace("NAME", "csharp"), File.ReadAllText(path));
    }
}
