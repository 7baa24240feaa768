@echo off
rem Double-click this to open the dashboard. It keeps to ASCII, which reads the same in every code page.
setlocal
title cvrptw
pushd "%~dp0"
if not exist run.py goto still_packed

set "PYTHON="
for %%P in ("py -3.13" "py -3.12" "py -3.14" "py -3.11" python python3 python3.13 python3.12) do call :try %%P "run.py --check-python"
rem A Python that will not do can still say why.
for %%P in (py python python3) do call :try %%P --version
if not defined PYTHON goto no_python

echo Lascia aperta questa finestra mentre lavori.
echo Leave this window open while you work.
call %PYTHON% run.py --language it %*
if "%errorlevel%"=="0" exit /b 0
goto failed

:try
if defined PYTHON goto :eof
call %~1 %~2 <nul >nul 2>nul
if "%errorlevel%"=="0" set "PYTHON=%~1"
goto :eof

:still_packed
echo Prima estrai tutta la cartella dal file ZIP, poi apri questo file nella cartella estratta.
echo First extract the whole folder from the ZIP file, then open this file in that folder.
goto failed

:no_python
echo Manca Python. Installa Python 3.13, "Windows installer (64-bit)", e riapri questo file.
echo Python is missing. Install Python 3.13, "Windows installer (64-bit)", and open this file again.
echo https://www.python.org/downloads/release/python-3139/

:failed
echo.
pause
exit /b 1
