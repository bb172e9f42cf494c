@echo off
rem Runs the command line on Windows. This script only finds Java; vantage.jar decides how to start it.
setlocal DisableDelayedExpansion
set "vantage_java="
for %%j in (java.exe) do set "vantage_java=%%~$PATH:j"
if defined JAVA_HOME set "vantage_java=%JAVA_HOME%\bin\java.exe"
if not exist "%vantage_java%" (
  echo vantage: Java was not found. Install Java 17 or later, or set JAVA_HOME.>&2
  exit /b 2
)
"%vantage_java%" -jar "%~dp0vantage.jar" %*
exit /b %errorlevel%
