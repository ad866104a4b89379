theory Fib
  imports Complex_Main
begin

end
