// func growStack()
TEXT ·growStack(SB), 0, $8388608-0
	RET
