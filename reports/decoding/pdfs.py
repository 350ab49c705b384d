"""Whether a PDF asks for a password. One that only forbids printing or copying doesn't."""

import pypdfium2
from pypdfium2.raw import FPDF_ERR_PASSWORD, FPDF_ERR_SECURITY


def try_without_password(content: bytes) -> dict[str, str]:
    try:
        pypdfium2.PdfDocument(content).close()
    except pypdfium2.PdfiumError as error:
        if error.err_code in (FPDF_ERR_PASSWORD, FPDF_ERR_SECURITY):
            return {"refusal": "password"}
    return {}
