"""Holds the registered kernel to Jupyter's messaging specification. Run it in a workbook's notebooks folder."""

import unittest

import jupyter_kernel_test


class WorkbookKernel(jupyter_kernel_test.KernelTests):
    kernel_name = ".net-csharp"
    language_name = "csharp"
    file_extension = ".cs"

    code_hello_world = 'Console.WriteLine("hello, world");'
    code_stderr = 'Console.Error.WriteLine("oops");'
    code_generate_error = 'throw new Exception("oops");'
    code_inspect_sample = "Console"
    completion_samples = ({"text": "Math.Sq", "matches": {"Sqrt"}},)
    complete_code_samples = ("1", "int paths = 3;", "void F()\n{\n}")
    incomplete_code_samples = ("void F() {", "Math.Max(1,")
    invalid_code_samples = ("int 3 = 4;",)
    code_execute_result = ({"code": "6 * 7", "result": "42"}, {"code": '"text"', "result": "text"})
    code_display_data = (
        {"code": 'display(HTML("<b>bold</b>"));', "mime": "text/html"},
        {"code": '#!import setup.csx\ndisplay(Charts.Arrows("One", 1));', "mime": "application/vnd.plotly.v1+json"},
    )


if __name__ == "__main__":
    unittest.main()
