// A number as four characters, for the names of memory images.
function [31:0] digits(input integer number);
  digits = "0000" + (number / 1000 % 10 << 24) + (number / 100 % 10 << 16) + (number / 10 % 10 << 8) + number % 10;
endfunction
